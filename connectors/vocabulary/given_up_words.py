"""The words of statuses and resolutions for work that was not delivered, in the languages that Jira ships."""

from connectors.vocabulary.word_search import WordList

CANCELLED = WordList("""cancel/ed/led, won't, will not, wontfix, wontdo, not doing, duplicat/e/es/ed, dupe, declined
    obsolete/d, abandon/ed, aborted, discarded, dropped, withdrawn, scrapped, trash/ed, junk, spam, void/ed, descoped
    out of scope, invalid, not valid, not a bug, notabug, not an issue, not a problem, not a defect, not our bug
    non issue, no bug, as designed, by design, as intended, works as expected, working as expected, works for me
    worksforme, expected behavio*, intended behavio*, false positive, user error, cannot reproduce, can not reproduce
    can't reproduce, could not reproduce, couldn't reproduce, unable to reproduce, not reproduc*, non reproduc*
    unreproduc*, irreproduc*, no repro, cannot repro, can't repro, cannot replicate, can't fix, cannot fix, cantfix
    out of date, outdated, superseded, superceded, not relevant, irrelevant, gone away, timed out, auto closed
    autoclosed, by mistake, created in error, raised in error, opened in error, entered in error, logged in error
    abgebrochen, storniert, verworfen, duplikat, dublette, hinfällig, obsolet, veraltet, ungültig, zurückgezogen
    wird nicht, nicht reproduzierbar, nicht reproduziert, kein fehler, kein bug, nicht relevant, entfällt, annulé/e/s/es
    abandonné/e/s/es, doublon, dupliqué/e, ne sera pas, ne pas faire, ne pas corriger, sans suite, sans objet, invalide
    caduc, caduque, hors périmètre, impossible à reproduire, impossible de reproduire, pas un bug, cancelad*, anulad*
    descartad*, desestimad*, duplicad*, abandonad*, obsolet/o/a, inválid/o/a, no se hará, no se va a, no se arreglará
    no se corregirá, no se solucionará, no se realizará, no se puede reproducir, no aplica, no procede, no es un error
    fuera de alcance, não será, não vai ser, não fazer, não se aplica, não reproduz*, não é possível reproduzir
    não pode ser reproduzido, não é bug, não é um bug, improcedente, descontinuad*, annullat*, cancellat/o/a, scartat*
    duplicat/o/a, abbandonat*, non verrà, non sarà, non riproducibile, impossibile riprodurre, non valido, da non fare
    geannuleerd, vervallen, duplicaat, ingetrokken, wordt niet, niet reproduceerbaar, niet te reproduceren, ongeldig
    anulowan*, porzucon*, wycofan*, nie będzie, nie do naprawy, nie do zrobienia, nieaktualn*, nie można odtworzyć
    nie można powtórzyć, zrušen/o/a/y/e, duplicit*, nebude, nelze reprodukovat, nedá sa reprodukovať, neplatn*
    stornován*, avbruten, avbrutet, avbrutt, makulerad, dubblett, kommer inte, kan inte återskapa*
    kan inte reproducera*, åtgärdas inte, annulleret, aflyst, dublet, løses ikke, vil ikke, kan ikke genskabe*
    kan ikke reprodu*, kansellert, avlyst, peruttu, peruutettu, kaksoiskappale, duplikaatti, ei tehdä, ei korjata
    ei toistettavissa, tühistatud, duplikaat, ei tee, ei paranda, hætt við, tvítekið, visszavonva, elvetve, megszakítva
    duplikátum, duplikált, nem javítjuk, nem lesz, nem reprodukálható, anulat/a, abandonat/a, nu se va, nu va fi
    nu se poate reproduce, iptal*, vazgeçildi, mükerrer, yinelenen, yapılmayacak, düzeltilmeyecek, geçersiz
    tekrarlanamıyor, отменен/а/о/ы, отмена, аннулирован*, дубликат, дубль, не будет, не будем, не воспроизв*
    невозможно воспроизвести, не удается воспроизвести, не может быть, неактуальн*, не актуальн*, не баг, не ошибка
    не является, устарел*, скасован*, відмінен*, дублікат, не буде, не відтвор*, キャンセル, 中止, 取り下げ, 取消, 重複
    対応しない, 修正しない, 対応不要, 再現しない, 再現不可, 再現できない, 仕様通り, 無効, 취소, 중복, 재현 불가
    재현할 수 없, 수정하지 않, 수정 안 함, 하지 않음, 폐기, 重复, 不做, 不修复, 不修復, 不予, 不解决, 不处理, 不会, 不會
    无法重现, 无法复现, 无法再现, 不能重现, 無法重現, 无效, 作废, 废弃, 放弃, 放棄, 设计如此, đã hủy, hủy bỏ, trùng lặp
    không làm, không sửa, ยกเลิก, ซ้ำ, จะไม่""")
"""Each ends an issue, whatever the category of its status."""

NEEDLESS = WordList("""no longer, not needed, not required, not necessary, unnecessary, not applicable, nicht benötigt
    nicht erforderlich, nicht notwendig, nicht mehr, inutile, plus nécessaire, non nécessaire, no necesari*, ya no
    innecesari*, desnecessári*, não necessári*, non necessari*, niet nodig, niet meer, niepotrzebn*, не требуется
    не нужн*, не потрібн*""")
"""Each ends an issue, unless it is said of one step: "QA not required"."""

REJECTED = WordList("""reject/ed, refused, denied, removed, deleted, expired, abgelehnt, zurückgewiesen, rejeté/e/s/es
    refusé/e/s/es, rechazad*, denegad*, eliminad*, rejeitad*, recusad*, rifiutat*, respint*, afgewezen, geweigerd
    odrzucon*, zamítnut*, odmítnut*, zamietnut*, odmietnut*, avvisad, avslagen, afvist, avvist, avslått, hylätty
    tagasi lükatud, hafnað, elutasít*, respins/a, reddedildi, отклонен/а/о/ы, отказ/ано, відхилен/а/о, 却下, 거부, 거절
    반려, 拒绝, 拒絕, 驳回, từ chối, ปฏิเสธ""")
"""Each ends an issue in most workflows. In some, it sends the work back to its builder."""

LEFT_UNDONE = WordList("""incomplete, later, remind, deferred, postponed, shelved, parked, hold, stale, inactive
    inactivity, timeout, no response, no action, no change, no fix, not planned, not done, not completed, not fixed
    not implemented, not delivered, undone, more info*, insufficient, not enough info*, information provided, workaround
    moved, migrated, unvollständig, später, zurückgestellt, nicht umgesetzt, nicht behoben, incomplet, reporté/e
    non fait, incomplet/o/a, pospuest*, aplazad*, no realizad*, adiad*, não realizad*, não feito, rimandat*, onvolledig
    incompleet, uitgesteld, niekompletn*, odłożon*, neúpln*, nekompletn*, odložen/o/a/y/e, ofullständig, ufuldstændig
    ufullstendig, puutteellinen, puudulik, hiányos, eksik, неполн*, не полн*, отложен/а/о/ы, неповн*, відкладен*, 不完全
    見送り, 불완전, 不完整, 延期, không đầy đủ, ไม่สมบูรณ์""")
"""On a finished issue, each says that nothing was delivered. As a status, none says that the issue is finished."""
