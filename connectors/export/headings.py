"""What Jira calls its columns, in the languages that it ships."""

import re
import unicodedata
from typing import Literal

from connectors.vocabulary.folding import fold, glossary, has_stem, word_set

_HEADINGS = {
    "key": """Issue key, Work item key, Work key, Vorgangsschlüssel, Clé de ticket, Clé du ticket, Clé de la demande
        Clave de incidencia, Clave de la incidencia, Clave de actividad, Clave de la actividad, Chave da item
        Chave do item, Chave da tarefa, Chave do ticket, Chave do problema, Chave da pendência
        Chiave ticket, Chiave di ticket
        Chiave segnalazione, Issuecode, Issuesleutel, Klucz zgłoszenia, Klíč požadavku, Kľúč požiadavky
        Ärendenyckel, Sagsnøgle, Saksnøkkel, Asian avain, Ügy kulcsa, Konu anahtarı, Ключ проблемы, Ключ задачи
        Ключ запроса, Ключ завдання, 課題キー, 作業項目キー, 이슈 키, 업무 항목 키, 问题关键字, 事务关键字
        事务密钥, 議題索引鍵""",
    "id": """Issue id, Work item id, Vorgangs-ID, ID de ticket, ID du ticket, ID de la demande, ID de la incidencia
        ID de incidencia, ID de la actividad, ID da item, ID do item, ID do ticket, ID ticket, Id. zgłoszenia
        Identyfikator zgłoszenia, ID požadavku, Ärende-ID, Sags-id, Saks-ID, Идентификатор проблемы
        Идентификатор задачи, Идентификатор запроса, 課題 ID, 이슈 ID, 问题ID, 事务 ID, 議題 ID""",
    "summary": """Summary, Zusammenfassung, Résumé, Resumen, Resumo, Riepilogo, Sommario, Samenvatting, Podsumowanie
        Souhrn, Shrnutí, Súhrn, Sammanfattning, Sammendrag, Oversigt, Yhteenveto, Kokkuvõte, Samantekt, Összefoglalás
        Összegzés, Rezumat, Özet, Тема, Резюме, Короткий опис, Підсумок, 要約, 요약, 概要, 摘要, Tóm tắt, สรุป""",
    "type": """Issue type, Work type, Work item type, Vorgangstyp, Type de ticket, Type de demande, Tipo de incidencia
        Tipo de actividad, Tipo de item, Tipo de ticket, Tipo de pendência, Tipo ticket, Tipo di ticket
        Tipo di segnalazione, Typ zgłoszenia, Typ požadavku, Typ požiadavky, Ärendetyp, Sagstype, Sakstype
        Asiatyyppi, Ügytípus, Konu türü, Тип задачи, Тип запроса, Тип проблемы, Тип завдання, 課題タイプ, 作業タイプ
        이슈 유형, 업무 유형, 问题类型, 事务类型, 工作类型, 議題類型""",
    "status": """Status, État, Statut, Estado, Situação, Stato, Stav, Tila, Olek, Staða, Állapot, Stare, Durum, Статус
        ステータス, 상태, 状态, 狀態, Trạng thái, สถานะ""",
    "status_category": """Status category, Statuskategorie, Catégorie d'état, Categoría de estado, Categoria do status
        Categoria di stato, Categoria stato, Statuscategorie, Kategoria statusu, Kategorie stavu, Statuskategori
        Tilaluokka, Állapotkategória, Durum kategorisi, Категория статуса, Категорія статусу, ステータス カテゴリ
        ステータス カテゴリー, 상태 범주, 状态类别, 狀態類別""",
    "resolution": """Resolution, Lösung, Resolución, Resolução, Risoluzione, Oplossing, Resolutie, Rozwiązanie, Řešení
        Riešenie, Løsning, Ratkaisu, Lahendus, Megoldás, Rezoluție, Çözüm, Úrlausn, Решение, Резолюция, Рішення
        解決状況, 해결, 해결책, 解决结果, 解决方案, 解決方式, Giải pháp, Cách giải quyết, การแก้ปัญหา""",
    "priority": """Priority, Priorität, Priorité, Prioridad, Prioridade, Priorità, Prioriteit, Priorytet, Prioritet
        Prioriteetti, Prioriteet, Forgangur, Prioritás, Prioritate, Öncelik, Приоритет, Пріоритет, 優先度, 우선 순위
        优先级, 優先順序, 優先級, Mức độ ưu tiên""",
    "assignee": """Assignee, Zugewiesene Person, Bearbeiter, Personne assignée, Responsable, Attribution
        Persona asignada, Responsável, Assegnatario, Uitvoerder, Toegewezen persoon, Behandelaar, Osoba przypisana
        Przypisany, Řešitel, Riešiteľ, Pověřená osoba, Tilldelad, Ansvarig, Ansvarlig, Tildelt, Käsittelijä
        Vastuuhenkilö, Täitja, Felelős, Megbízott, Responsabil, Atanan, Atanan kişi, Исполнитель, Виконавець, 担当者
        담당자, 经办人, 受託人, Người được chỉ định""",
    "reporter": """Reporter, Autor, Berichterstatter, Rapporteur, Informador, Relator, Richiedente, Segnalatore, Melder
        Rapporteerder, Osoba zgłaszająca, Zgłaszający, Zadavatel, Zadávateľ, Reportér, Rapportör, Rapportør, Indberetter
        Innmelder, Raportoija, Ilmoittaja, Teavitaja, Tilkynnandi, Bejelentő, Raportor, Raporlayan, Bildiren, Автор
        報告者, 보고자, 报告人, 回報者, 報告人, Người báo cáo, ผู้รายงาน""",
    "versions": """Fix versions, Fix version, Lösungsversion, Lösungsversionen, Versions corrigées, Version corrigée
        Version(s) corrigée(s), Versiones corregidas, Versión corregida, Versión(es) correctora(s), Versões corrigidas
        Versões de correção, Versão de correção, Versioni di correzione, Versioni corrette, Oplossingsversies
        Oplosversies, Wersje poprawki, Wersje z poprawką, Naprawione w wersji, Verze s opravou, Opravené verzie
        Åtgärdsversioner, Rettelsesversioner, Løsningsversjoner, Korjausversiot, Javító verziók, Versiuni de remediere
        Düzeltme sürümleri, Исправить в версиях, Версии исправления, Версії виправлення, 修正バージョン, 수정 버전
        修复的版本, 修复版本, 修正版本, 修復版本, Parandusversioonid, Lagfæringarútgáfur, Phiên bản sửa lỗi
        เวอร์ชันแก้ไข""",
    "parent": """Parent, Parent key, Parent issue, Parent work item, Übergeordnet, Übergeordneter Schlüssel
        Übergeordnetes Element, Clé parent, Clé parente, Clé du parent, Principal, Clave principal, Padre, Pai
        Chave pai, Chave do pai, Principale, Chiave principale, Bovenliggend, Bovenliggend item, Element nadrzędny
        Klucz nadrzędny, Nadřazený, Överordnad, Overordnet, Родитель, Родительская задача, Родительский ключ, 親, 親キー
        상위 항목, 상위 키, 父级, 父项, 父系""",
    "parent_id": """Parent id, Übergeordnete ID, ID parent, ID du parent, ID principal, ID del padre, ID do pai, ID pai
        Id. elementu nadrzędnego, Идентификатор родителя, Родительский идентификатор, 親 ID, 상위 ID, 父级ID, 父ID""",
    "labels": """Labels, Label, Stichwörter, Étiquettes, Etiquetas, Rótulos, Categorias, Etichette, Etykiety, Štítky
        Etiketter, Tunnisteet, Sildid, Címkék, Etichete, Etiketler, Метки, Мітки, ラベル, 레이블, 标签, 標籤""",
    "components": """Components, Component, Komponenten, Komponente, Composants, Componentes, Componenti, Componenten
        Komponenty, Komponenter, Komponentit, Komponensek, Componente, Bileşenler, Компоненты, Компоненти
        コンポーネント, 컴포넌트, 구성 요소, 模块, 组件, 元件""",
    "due": """Due date, Due, Fälligkeitsdatum, Fällig, Date d'échéance, Échéance, Fecha de vencimiento, Fecha de entrega
        Data limite, Data de entrega, Data para ficar pronto, Data di scadenza, Scadenza, Vervaldatum, Einddatum, Termin
        Termín dokončení, Förfallodatum, Forfaldsdato, Forfallsdato, Määräpäivä, Eräpäivä, Tähtaeg, Határidő
        Bitiş tarihi, Срок исполнения, Срок, Термін виконання, 期限, 기한, 到期日, 截止日期""",
    "created": """Created, Erstellt, Création, Créé, Creada, Creado, Criado, Creato, Creati, Aangemaakt, Gemaakt
        Utworzono, Utworzone, Vytvořeno, Vytvorené, Skapad, Oprettet, Opprettet, Luotu, Loodud, Létrehozva, Creat
        Oluşturuldu, Создано, Створено, 作成日, 만듦, 생성일, 创建日期, 已创建, 已建立""",
    "updated": """Updated, Aktualisiert, Mise à jour, Actualizada, Actualizado, Atualizado(a), Atualizado, Aggiornato
        Bijgewerkt, Zaktualizowano, Aktualizováno, Uppdaterad, Opdateret, Oppdatert, Päivitetty, Frissítve
        Güncellendi, Обновлено, Обновленo, Оновлено, 更新日, 업데이트, 변경일, 已更新""",
    "resolved": """Resolved, Resolution date, Erledigt, Gelöst, Résolu, Résolue, Resuelta, Resuelto, Resolvido, Risolto
        Risolti, Opgelost, Rozwiązane, Rozwiązano, Vyřešeno, Vyriešené, Löst, Løst, Ratkaistu, Megoldva, Rezolvat
        Çözüldü, Дата решения, Решено, Вирішено, 解決日, 해결됨, 해결일, 已解决, 已解決""",
    "original_estimate": """Original estimate, Time original estimate, Ursprüngliche Schätzung, Estimation originale
        Estimation initiale, Estimación original, Estimativa original, Stima originale, Stima iniziale
        Oorspronkelijke schatting, Pierwotna estymacja, Pierwotne oszacowanie, Původní odhad, Ursprunglig uppskattning
        Oprindeligt estimat, Opprinnelig estimat, Alkuperäinen arvio, Eredeti becslés, Orijinal tahmin
        Первоначальная оценка, Исходная оценка, Початкова оцінка, 初期見積, 初期見積もり
        최초 추정치, 初始预估, 原预估时间
        初始估算, 原始估計""",
    "remaining_estimate": """Remaining estimate, Time estimate, Restschätzung, Verbleibende Schätzung
        Estimation restante, Trabajo restante estimado, Estimación restante, Estimativa de trabalho restante
        Estimativa restante, Stima rimanente, Resterende schatting, Pozostała estymacja, Pozostały koszt
        Zbývající odhad, Återstående uppskattning, Resterende estimat, Gjenstående estimat, Jäljellä oleva arvio
        Hátralévő becslés, Kalan tahmin, Оставшееся время, Оставшаяся оценка, 残余見積, 残余見積もり, 남은 추정치
        剩余的估算, 预估剩余时间, 剩余预估, 剩餘估計""",
    "security": """Security level, Sicherheitsstufe, Niveau de sécurité, Nivel de seguridad, Nível de segurança
        Livello di sicurezza, Beveiligingsniveau, Poziom bezpieczeństwa, Poziom zabezpieczeń, Úroveň zabezpečení
        Säkerhetsnivå, Sikkerhedsniveau, Sikkerhetsnivå, Suojaustaso, Biztonsági szint, Güvenlik düzeyi
        Уровень безопасности, Рівень безпеки, セキュリティ レベル, 보안 수준, 安全级别, 安全性層級""",
    "project_key": """Project key, Space key, Projektschlüssel, Clé de projet, Clave del proyecto, Chave do projeto
        Chiave progetto, Klucz projektu, Ключ проекта, プロジェクトキー, 프로젝트 키, 项目关键字""",
    "project": """Project name, Project, Space name, Space, Projektname, Bereichsname, Nom du projet, Nom de l'espace
        Nombre del proyecto, Nombre del espacio, Nome do projeto, Nome do espaço, Nome progetto, Nome del progetto
        Projectnaam, Nazwa projektu, Název projektu, Projektnamn, Projektnavn, Prosjektnavn, Projektin nimi
        Proje adı, Название проекта, Назва проєкту, プロジェクト名, 프로젝트 이름, 项目名称, 專案名稱""",
}
# Jira writes these as "Custom field (…)".
_CUSTOM = {
    "points": """Story points, Story point estimate, Story point, Story points estimate, Story-Punkte
        Story-Point-Schätzung, Points d'effort, Points de story, Estimation de story points, Puntos de historia
        Puntos de la historia, Estimación de puntos de historia, Pontos de história, Pontos da história
        Estimativa de pontos de história, Punti storia, Stima story point, Storypunten, Punkty historyjki
        Очки за историю, Очки истории, Оценка в баллах, Исторические точки, Баллы истории, Баллы за историю
        Стори поинты, Бали історії, Бали за історію, Storypunkte, Points d'histoire, Points de récit
        Estimation des points de story, Punti della storia, Verhaalpunten, Punkty historii, Punkty story, Body příběhu
        Body príbehu, Storypoäng, Berättelsepoäng, Historiepoint, Historiepoeng, Tarinapisteet, Loopunktid, Sögupunktar
        Sztoripontok, Történetpontok, Puncte de poveste, Hikaye puanı, Hikaye puanları, Điểm câu chuyện
        ストーリー ポイント, ストーリー ポイントの見積もり, 스토리 포인트, 스토리 포인트 추정치, 故事点, 故事点估算
        故事点数, 故事點, 故事點數""",
    "rank": """Rank, Rang, Classement, Rango, Clasificación, Classificação, Ranking, Rangfolge, Classifica, Rangorde
        Ranga, Rangordning, Rangering, Sijoitus, Rangsor, Sıralama, Ранг, ランク, 순위, 等级, 等級, 排名""",
    "sprint": "Sprint, Sprints, Sprintti, Спринт, スプリント, 스프린트, 冲刺, 衝刺",
    "flagged": """Flagged, Markiert, Gekennzeichnet, Marqué, Signalé, Marcado, Marcada, Sinalizado, Contrassegnato
        Gemarkeerd, Oflagowane, Flaggad, Отмечено, С флажком, フラグ付き, 플래그 지정됨, 已标记""",
    "epic_link": """Epic link, Epic-Verknüpfung, Lien d'épopée, Lien de l'epic, Enlace de épica, Enlace a épica
        Link do épico, Ссылка на эпик, エピック リンク, 에픽 링크, 史诗链接, Epic链接""",
    "epic_name": """Epic name, Nom de l'épopée, Nom de l'epic, Nombre de épica, Nome do épico, Имя эпика
        Название эпика, エピック名, 에픽의 이름, 에픽 이름, 史诗名称, Epic名称""",
}
# Words that count only where the file has no better heading.
_PLAIN = {
    "key": "Key, Issue, Work item, Ticket, Schlüssel, Clé, Clave, Chave, Chiave, Klucz, Код, Ключ, キー, 키, 关键字",
    "id": "Id",
    "summary": "Title, Issue summary",
    "type": "Type, Typ, Tipo, Тип",
    "points": "Points, SP",
    "assignee": "Assigned to",
    "due": "Deadline",
}

# Columns that we do not read, and that look like some that we do.
_OTHERS = word_set(_HEADINGS["reporter"]) | word_set("""Creator, Watchers, Description, Environment, Comment
    Last viewed, Start date, Parent summary, Affects versions, Affects version/s, Time spent, Votes, Epic status
    Status category changed, Project lead, Project type, Project description, Space owner, Space type, Ersteller
    Beschreibung, Créateur, Creador, Descripción, Criador, Descrição, Twórca, Opis, Создатель, Описание, 작성자, 설명
    创建者, 描述, 作成者, 説明""")

_EXACT = glossary(_HEADINGS) | glossary(_CUSTOM)
_WRAPPED = glossary(_CUSTOM)
_LOOSE = glossary(_PLAIN)
ROLES = (*_HEADINGS, *_CUSTOM, "assignee_id", "reporter_id", "blocked_by", "blocks")

_CUSTOM_STEMS = word_set("""custom, benutzerdefiniert, personnalis, personaliz, aangepast, niestandard, vlastn
    anpassa, brugerdefin, tilpass, egendefin, mukautettu, kohandatud, egyéni, özel, пользовательск, користувац, カスタム
    사용자정의, 사용자 지정, 自定义, 自訂""")
_ID_STEMS = word_set("identif, identyf, идентиф, ідентиф, kimli, tunnus, azonos")
_INWARD = word_set("""inward, incoming, eingehend, nach innen, entrant, entrada, intern, ingresso, entrata, inkomend
    przychodz, wewnętrz, příchozí, vnitřní, inkommande, inåt, indgående, inngående, saapuva, bejövő, gelen, входящ
    внутрен, вхідн, 内向, 内部, 내부, 들어오는, 链入, 传入, 向内, 向內""")
_OUTWARD = word_set("""outward, outgoing, ausgehend, nach außen, sortant, salient, salida, saída, extern, uscita
    esterno, uitgaand, wychodz, zewnętrz, odchozí, vnější, utgående, utåt, udgående, lähtevä, kimenő, giden, исходящ
    внешн, вихідн, 外向, 外部, 외부, 나가는, 链出, 传出, 向外""")


def unwrap(heading: str) -> tuple[str, str]:
    """The two parts of "Custom field (Rank)" or "Inward issue link (Blocks)"; the first is empty for other headings."""
    before, _, rest = unicodedata.normalize("NFKC", heading).partition("(")
    if before.strip() and rest.endswith(")") and len(rest) > 2:
        return before.strip(), rest[:-1].strip()
    return "", heading


def is_sum(heading: str) -> bool:
    """Code pages without the letter Σ save it as a question mark or an S."""
    return heading.startswith(("Σ", "σ", "∑", "? ", "S ", "Î£", "\ufffd"))


def is_custom(heading: str) -> bool:
    return has_stem(unwrap(heading)[0], _CUSTOM_STEMS)


def role_of(heading: str) -> str | None:
    if is_sum(heading):
        return None
    return _EXACT.get(fold(heading)) or _WRAPPED.get(fold(unwrap(heading)[1]))


def loose_role_of(heading: str) -> str | None:
    return _LOOSE.get(fold(heading))


def any_role_of(heading: str) -> str:
    """Empty where it has none."""
    return role_of(heading) or loose_role_of(heading) or ""


def is_heading(cell: str) -> bool:
    return bool(any_role_of(cell))


def is_other(heading: str) -> bool:
    return fold(heading) in _OTHERS


def names_an_id(heading: str) -> bool:
    return bool(re.search(r"(?<![a-z])id(?![a-z])", heading.lower())) or has_stem(heading, _ID_STEMS)


def direction_of(prefix: str) -> Literal["inward", "outward"] | None:
    if has_stem(prefix, _INWARD) == has_stem(prefix, _OUTWARD):
        return None
    return "inward" if has_stem(prefix, _INWARD) else "outward"


def without_copy_number(heading: str) -> str:
    """Spreadsheets and data tools tell repeated columns apart as Sprint.1, Sprint_1 or Sprint2."""
    base = re.sub(r"[._ ]?\d{1,3}$", "", heading)
    return base if role_of(base) in ("sprint", "labels", "components", "versions") or unwrap(base)[0] else heading
