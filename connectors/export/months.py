"""The names of months in the languages that Jira ships."""

from connectors.vocabulary.folding import fold

# Where two languages share a short form ("mar"), the earlier line wins.
_NAMES = """
    january february march april may june july august september october november december
    januar februar märz april mai juni juli august september oktober november dezember
    jänner feber mrz apr mai jun jul aug sep okt nov dez
    janvier février mars avril mai juin juillet août septembre octobre novembre décembre
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
    janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
    gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
    januari februari maart april mei juni juli augustus september oktober november december
    januari februari mrt april maj juni juli augusti september oktober november desember
    januar februar marts april maj juni juli august september oktober november december
    janúar febrúar mars apríl maí júní júlí ágúst september október nóvember desember
    stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia
    ledna února března dubna května června července srpna září října listopadu prosince
    led úno bře dub kvě čvn čvc srp zář říj lis pro
    január február március április május június július augusztus szeptember október november december
    ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie
    ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
    tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta \
marraskuuta joulukuuta
    jaanuar veebruar märts aprill mai juuni juuli august september oktoober november detsember
    января февраля марта апреля мая июня июля августа сентября октября ноября декабря
    январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь
    січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня
    一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月
    I II III IV V VI VII VIII IX X XI XII
"""
_THAI = "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค."  # Its vowels would be folded away.


def _short_forms() -> dict[str, int]:
    months = {name: number for number, name in enumerate(_THAI.split(), 1)}
    for language in _NAMES.strip().splitlines():
        names = [fold(name) for name in language.split()]
        for number, name in enumerate(names, 1):
            months.setdefault(name, number)
            for length in range(3, len(name)):
                if sum(other.startswith(name[:length]) for other in names) == 1:
                    months.setdefault(name[:length], number)
    return months


_MONTHS = _short_forms()


def month_named(word: str) -> int | None:
    return _MONTHS.get(word) or _MONTHS.get(fold(word))
