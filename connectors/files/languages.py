"""How the languages of each code page spell: which letters they use, how often, and where a letter never stands.

The figures are rough estimates. They only need to tell a language from the nonsense that a wrong code page makes of it.
"""

import math
import re
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Language:
    """A cost is a surprise: the negative natural logarithm of a chance. So costs add up, and 2.3 is ten to one."""

    name: str
    code_page: str
    latin: bool
    rarity: float
    """The cost of a file's being in this language at all."""
    letter_costs: dict[str, float]
    """Of its characters beyond ASCII."""
    misspelling: re.Pattern[str] | None = None
    """Matches what its words hardly ever hold, in lower case."""


LATIN_VOWELS = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýāăąēėęěīįıőœūůűų"
LATIN_CONSONANTS = "bcdfghjklmnpqrstvwxzçðñþßćčďđğģķĺļľłńņňŕřśşšţťźżž"
_ACCENTED_SHARE = 0.1
"""Of the letters in a Latin word that has any accents."""
_COMMON_CHARACTER = 5.8
"""The cost of one of the few hundred commonest characters of an East Asian language."""


def _alphabet(name: str, code_page: str, rarity: float, per_thousand: str, misspelling: str = "") -> Language:
    """`per_thousand` is each letter with its frequency. In `misspelling`, V and C are a Latin vowel and consonant."""
    frequencies = {entry[0]: float(entry[1:]) for entry in per_thousand.split()}
    latin = per_thousand[0] in LATIN_VOWELS + LATIN_CONSONANTS
    # Only words with accents are judged, so a language must gain nothing by having many of those.
    share = _ACCENTED_SHARE if latin else 1
    total = sum(frequencies.values())
    costs = {letter: -math.log(share * frequency / total) for letter, frequency in frequencies.items()}
    for letter in frequencies:
        if not letter.upper().isascii():  # The Turkish dotless i has a plain I for its capital.
            costs.setdefault(letter.upper(), costs[letter])
    pattern = misspelling.replace("V", f"[{LATIN_VOWELS}]").replace("C", f"[{LATIN_CONSONANTS}]")
    return Language(name, code_page, latin, rarity, costs, re.compile(pattern) if pattern else None)


def _east_asian(name: str, code_page: str, everyday: range, everyday_cost: float, common: str) -> Language:
    """`everyday` is the range of two-byte codes that its standard gives to the characters in ordinary use."""
    costs = {}
    for code in everyday:
        character = code.to_bytes(2).decode(code_page, "replace")
        # These two pages put rare characters between the standard's rows.
        in_standard = code_page not in ("gbk", "cp949") or code % 256 > 0xA0
        if len(character) == 1 and character.isalpha() and in_standard:
            costs[character] = everyday_cost
    costs |= dict.fromkeys("".join(common.split()) + "，。、（）：「」", _COMMON_CHARACTER)
    return Language(name, code_page, latin=False, rarity=2, letter_costs=costs)


_TWO_STRESSES = r"[áéíóúàèò]\w*[áéíóúàèò]"
_NEVER_GREEK = r"ς\w|σ\b|\b[βγδζθκ-ξπ-τφχψ]{2,}\b"

# The characters of everyday and office writing, and of the commonest names.
_SIMPLIFIED_CHINESE = """
    的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所然家
    种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日者意无力与长把机十第公此
    已工使情明性知全三又关点正业外将两高间由问很最重并物手应向头文体美相见被利二等产或新制加月话合回特代内信表化给位
    次度门任常先海通提立员解名入数口更变结安目务需户录修改测试设计添支付页功错误完待办处项题单据查系统显示图标件请选
    择王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘蒋蔡余杜叶程苏魏吕丁沈姚卢姜崔伟芳娜敏
    静丽强磊军洋勇艳杰娟涛超秀英霞平刚华兰红玉梅建志婷雪云金春晓
"""
_TRADITIONAL_CHINESE = """
    的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用道行所然家
    種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心本前開但因只從想實日者意無力與長把機十第公此
    已工使情明性知全三又關點正業外將兩高間由問很最重並物手應向頭文體美相見被利二等產或新製加月話合回特代內信表化給位
    次度門任常先海通提立員解名入數口更變結安目務需戶錄修改測試設計增支付頁功錯誤完待辦處項題單資料查系統顯示圖標件請
    選擇檔案陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周徐蘇葉莊呂江何蕭羅怡君雅婷志偉俊傑淑芬惠玲宏佳宇豪冠欣華慧
"""
_KOREAN = """
    이다는의에을를하고가지기로한서은사도리자대어시인수스일정아나해있부전들적상구보것라제주게장과그만성니여소면동요
    원용우화계비으없할문트되신위내연공미모경개세중실거관마러파유무선습합했치음명업데드프터크작행진결추설변확오류완
    료목록입력출방식호영재때된저간분표버름필검색택복번않김박최강조윤임황안송홍양손배백허남심노민준현예훈희철순숙혜
    승석태규병종광옥환국본회학생통말교발산절금반천외년월날었았겠께던든란래려례론루른르린많매머며물및바받법별불새속
    술야약언역열였온와운울움응익잘점존좌죄증질집차참창책처첫청체초총축충취측친카코클키타토투특판페편평포품피함항험
    혁협형활획효후휴
"""
_JAPANESE = """
    あいうえおかがきくけこさしじすずせそただちっつてでとどなにのはばまみめもやよらりるれわをんアィイウェエオカキクグ
    ケコサザシジスズセタダッテデトドパビファフブプベペポマムメャュョラリルレロンー田中山本藤佐木村井野川子一大小高
"""

_ALPHABETIC = (
    _alphabet(
        "French", "cp1252", 0, "é19 à4 è3 ê2 ç1 ô.6 â.5 î.4 û.4 ù.4 œ.3 ë.3 ï.3 ü.05",
        r"œ(?![ui])|[âîô](?!C)|ûV|[èê](?!C+[eéaiou]|[st]s?\b)|\bè|ç(?![aoôuû])|à\w|(?<!o)ù|ù\w|(?<!V)[ëï]|V[âêîô]",
    ),
    _alphabet("German", "cp1252", 0, "ü7 ä5 ö3 ß2 é.2", r"(?<!V)ß|[äöü]{2}"),
    _alphabet("Spanish", "cp1252", 0, "ó8 í7 á5 é4 ñ3 ú2 ü.1", rf"{_TWO_STRESSES}|ñ(?!V)|Cñ|(?<!g)ü"),
    _alphabet(
        "Portuguese", "cp1252", 0, "ã7 ç5 á4 é4 í3 ó3 ê2 õ1 ú1 â.7 à.7 ô.6 ü.05",
        rf"{_TWO_STRESSES}|õ(?!e)|ã(?![oe]|s?\b)|\bç|ç(?![aouãõáóúâô])|à(?!s?\b|qu)|â(?![mn])|[êô](?![mn]|s?\b)",
    ),
    _alphabet("Italian", "cp1252", 0.3, "à3 è3 ò1 ù1 é.7 ì.5", r"[àèòùéì]\w|[aei]è"),
    _alphabet("Dutch", "cp1252", 1, "ë1.5 é.7 ï.4 è.2 ö.2 ó.1 ü.1", r"(?<!V)[ëï]|\bè|è(?!C)"),
    _alphabet("Swedish", "cp1252", 0.7, "ä18 å13 ö13 é.3", r"[åäö]{2}|Vå"),
    _alphabet("Danish, Norwegian", "cp1252", 0.5, "å12 ø9 æ6 é.4", r"V[æøå]|[æøå][aiou]"),
    _alphabet("Finnish", "cp1252", 1.5, "ä36 ö4 å.1 š.02"),
    _alphabet("Irish", "cp1252", 2.5, "í18 á15 é10 ú10 ó9"),
    _alphabet(
        "Catalan", "cp1252", 2.5, "é4 ó4 à3 è3 í3 ò2 ú1 ç1 ï.5 ü.3",
        rf"{_TWO_STRESSES}|\b[èò]|[èò]V|[aei][èò]\b|ç(?![aouàóú]|\b)|(?<!V)ï",
    ),
    _alphabet(
        "Icelandic", "cp1252", 3.5, "ð35 á16 í15 þ12 ó10 æ8 ö8 é6 ú6 ý2",
        r"\bð|(?<![rfgm])(?<!V)ð|\Bþ(?![órj])|þ(?!V|[rjv])|ý\w*ý|ý\b|V[æý]",
    ),
    _alphabet(
        "Polish", "cp1250", 1.3, "ł18 ę11 ą10 ó8 ż8 ś7 ć4 ń2 ź.7",
        r"\b[ąęń]|[ćńśź]V|[bcdfghjklmnpqrstvwxz]ć|ó\b|[aeouy][ąę]|[ąę]V|łi",
    ),
    _alphabet(
        "Czech", "cp1250", 1.8, "í28 á22 ě14 é11 ř11 ž10 š9 ý9 č8 ů5 ú1.3 ň.7 ť.5 ď.3 ó.3",
        r"(?<![bdfmnptv])ě|Cř(?!V)|\bř(?!V)|\b[ůý]|[čřšžň][yý]|[ďťň][eiéí]|V[ůý]",
    ),
    _alphabet("Hungarian", "cp1250", 2.3, "á35 é35 ó10 ö10 ő9 ü6 í5 ú3 ű2", r"ö\b|őes\b"),
    _alphabet(
        "Slovak", "cp1250", 2.7, "á19 í11 ý11 č10 š9 ú9 ž9 é8 ť5 ľ4 ô1.7 ď1.5 ň1.3 ó1 ä.8 ĺ.1 ŕ.1",
        r"(?<![bmpv])ä|(?<!C)[ĺŕ]|[ĺŕ](?!C)|[ďťňľ][eiéí]|\bý|Vý",
    ),
    _alphabet("Romanian", "cp1250", 2.5, "ă30 ş12 ţ10 î10 â6", r"\bâ|â\b|\Bî|ă[aeo]"),
    _alphabet("Croatian, Slovene", "cp1250", 2.7, "č11 š9 ć7 ž6 đ2.5", r"đ(?!V)|ćC"),
    _alphabet(
        "Turkish", "cp1254", 2, "ı48 ü18 ş17 ç11 ğ11 ö8 İ5 â.3 î.1 û.1", r"(?<!V)(?<!i\u0307)ğ|ıV|Vı|[eiouöü]C+ı|ö\b"
    ),
    _alphabet(
        "Lithuanian", "cp1257", 3.3, "ė16 š12 ų12 ž7 ą6 į5 ū5 č4 ę2",
        r"[ąęų](?![sž]|\b)|\b[ęų]|[aeouy][ėąęū]|ėV|č(?!i)|iė"
    ),
    _alphabet("Latvian", "cp1257", 3.5, "ā40 ē17 ī17 š12 ņ5 ļ4 ū4 ž2 ķ1.5 č1 ģ1", r"V[āēīū]|[āēīū]V|[ģķļņ]\b|\b[ņļ]C"),
    _alphabet("Estonian", "cp1257", 3.5, "ä13 õ12 ü8 ö3 š.3 ž.2", r"õ\b|VC+õ"),
    _alphabet(
        "Russian", "cp1251", 1.5,
        "о110 е85 а80 и74 н67 т63 с55 р47 в45 л44 к35 м32 д30 п28 у26 я20 ы19 ь17 г17 з16 б16 ч14 й12 х10 ж9 ш7 ю6 ц5 "
        "щ4 э3 ф3 ё2 ъ.4",
        r"(\b|[аеиоуыэюяь])[ыьъ]|[бвгджзклмнпрстфхцчшщ]й|\b[бвгджзйклмнпрстфхцчшщь]{2,}\b",
    ),
    _alphabet(
        "Ukrainian", "cp1251", 2,
        "о94 а84 н68 и61 і57 в53 т52 е48 р47 с42 к38 л37 у36 д33 м31 п29 я24 з22 ь17 б17 г16 ч13 й12 х11 ц9 ж9 ю8 ш8 "
        "ї7 є5 щ4 ф3 ґ.2",
        r"(\b|[аеиіоуюяь])[ьи]|[бвгджзклмнпрстфхцчшщ]ї|\b[бвгджзйклмнпрстфхцчшщь]{2,}\b",
    ),
    _alphabet(
        "Bulgarian, Serbian", "cp1251", 2.5,
        "а115 о90 и88 е88 т68 н68 р50 с47 в44 л34 д34 к34 п28 м26 з21 у20 ъ15 г14 б14 я13 ч12 ј10 ж7 ц7 ш6 х6 й5 щ4 "
        "ћ3 њ3 ф3 љ2 ю2 ђ1 џ.3",
        r"[аеиоуъ]ъ|ъ\b|\b[бвгджзйклмнпстфхцчшщ]{2,}\b",
    ),
    _alphabet(
        "Greek", "cp1253", 2.3,
        "α90 ο78 τ78 ι66 ν62 ε62 ρ46 σ44 κ40 π40 η38 υ36 ς36 μ33 λ29 ί24 ά20 ό20 έ17 γ17 δ17 ω15 ή14 χ12 θ12 ύ10 φ8 "
        "β7 ώ7 ξ4 ζ4 ψ1.5 ϊ.5 ϋ.1 ΐ.1",
        # A word of two syllables or more has exactly one accent.
        rf"{_NEVER_GREEK}|[άέήίόύώ]\w*[άέήίόύώ]|\b[α-ω]*[αεηιουω][βγδζθκ-ξπρστφχψ]+[αεηιουω][α-ω]*\b",
    ),
    _alphabet(
        "Greek typed without accents", "cp1253", 4.5,
        "α110 ο98 ι90 ε79 τ78 ν62 η52 ρ46 υ46 σ44 κ40 π40 ς36 μ33 λ29 ω22 γ17 δ17 χ12 θ12 φ8 β7 ξ4 ζ4 ψ1.5",
        _NEVER_GREEK,
    ),
    _alphabet(
        "Hebrew", "cp1255", 2.3,
        "י110 ו103 ה90 ל70 א60 ר58 ת53 מ50 ב48 ש44 נ32 ע30 ם28 ד28 ח24 ק22 כ22 פ18 ס16 ג14 ן14 ט14 צ12 ז9 ך5 ף2 ץ1.5",
        r"[םןךףץ]\w|\w[מנכצ]\b",
    ),
    _alphabet(
        "Arabic", "cp1256", 2.3,
        "ا140 ل110 ي75 م62 و55 ن52 ر47 ت43 ب37 ة32 ع32 د31 س26 ف26 ه24 ك21 ق21 أ20 ح19 ج14 ش10 ص9 ط9 ى8 خ8 إ7 ز6 "
        "ذ6 ض6 ث5 ئ4 غ4 ء3 ظ2 آ1 ؤ1 ،5 ؟.5",
        r"[ةى]\w|\b[ةىئؤء]",
    ),
    _alphabet(
        "Persian, Urdu", "cp1256", 3.5,
        "ا135 ي90 ر75 ن62 و60 م50 د50 ت42 ک40 ب38 س35 ه32 ل32 ے22 ہ22 ش20 ز15 گ13 ج13 پ11 ع11 ف11 ق10 خ9 ں9 ح8 ھ8 "
        "چ5 ص5 آ5 ئ5 ط4 ٹ3 ض2 غ2 ڈ2 ظ1.5 ذ1.5 ث1 ڑ1 ژ.5 ،5 ؟.5",
        r"[ےں]\w|\b[ےںھڑئ]",
    ),
)  # fmt: skip


@cache
def languages() -> tuple[Language, ...]:
    """The more widely used code pages come first. Built on first use, since most runs read only UTF-8."""
    return (
        *_ALPHABETIC,
        _east_asian("Japanese", "cp932", range(0x829F, 0x9873), 8.5, _JAPANESE),
        _east_asian("Simplified Chinese", "gbk", range(0xB0A1, 0xD7FA), 9, _SIMPLIFIED_CHINESE),
        _east_asian("Traditional Chinese", "cp950", range(0xA440, 0xC67F), 9.3, _TRADITIONAL_CHINESE),
        _east_asian("Korean", "cp949", range(0xB0A1, 0xC8FF), 10, _KOREAN),
    )
