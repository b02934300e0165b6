"""The words from which teams build the names of their statuses, in the languages that Jira ships."""

from connectors.vocabulary.word_search import WordList

# What the status is about.

PLANNING = WordList("""backlog, icebox, inbox, funnel, idea/s, draft, proposed, triag*, refin*, groom*, estimat*, sizing
    planning, planned, scheduled, prioriti*, selected, to do, todo, next, future, upcoming, someday, entwurf, idee/n
    geplant, eingeplant, planung, priorisiert, ausgewählt, brouillon, affin*, planifi*, priorisé/e, sélectionné/e
    à faire, borrador, estimaci*, estimar, estimad*, priorizad*, seleccionad*, por hacer, rascunho, planejad*
    planejamento, selecionad*, a fazer, bozza, pianificat*, selezionat*, gepland, geselecteerd, zaplanowan*, wybran*
    wycen*, do zrobienia, naplánován*, planerad, planlagt, tervezett, planlandı, бэклог*, беклог*, черновик, идея
    запланирован*, оценк*, груминг*, выбран*, заплановано, バックログ, 下書き, 백로그, 초안, 草稿, 待办, 待辦, 规划
    排期""")
PREPARING = WordList("""analys*, analyz*, design*, spec/s, specif*, requirement/s, research*, investigat*, discovery
    definition, scoping, initial, intake, architecture, feasibility, concept*, konzept*, spezifi*, anforderung*, étude
    cadrage, análisis, analiz*, diseño, análise, especifica*, definición, requisitos, analisi, ontwerp, analýz*, elemzés
    анализ*, аналитик*, дизайн*, аналіз*, 設計, 调研, 分析, 设计, 需求, 要件, 調査, 분석, 설계, 기획, phân tích
    วิเคราะห์""")
"""Some teams do this before a sprint, and some within it."""
BUILDING = WordList("""dev, develop, development, implement, implementation, engineering, coding, code, build, sprint
    start, begin, pickup, for work, to work, entwicklung, umsetzung, bearbeitung, implementierung, développement
    développer, réalisation, réaliser, démarrer, commencer, traiter, desarrollo, desarrollar, empezar, iniciar, comenzar
    realizar, hacer, desenvolvimento, desenvolver, começar, fazer, sviluppo, sviluppare, iniziare, ontwikkeling
    realizacj*, implementacj*, vývoj*, utveckling, udvikling, utvikling, toteutuk*, arendus*, fejlesztés*, dezvoltare
    geliştirme*, разработк*, работе, работу, выполнению, розробк*, 開発, 実装, 着手, 개발, 开发, 開發, 开始, 開始
    phát triển, พัฒนา""")
CHECKING = WordList("""review*, test*, retest*, qa, qc, uat, sit, pr, mr, pull request, merge request, quality, verif*
    validat*, acceptance, sign off, signoff, signed off, check, checking, demo, inspection, *prüfung, prüf*, geprüft
    getestet, *abnahme, abgenommen, qs, qualitätssicherung, revue, relecture, relire, recett*, valider, abnahmetest
    systemtest, integrationstest, fachtest, kundentest, acceptatietest, acceptanstest, validé/e/s/es, revis*, prueba/s
    probar, probando, probado, validaci*, validar, validando, validad*, validaç*, validazione, certificaci*, aceptación
    calidad, homolog*, aceite, aceitação, qualidade, collaud*, accettazione, acceptatie, beoordel*, controle, getest
    weryfik*, przegląd*, sprawdz*, akceptac*, odbior*, kontrol*, reviz*, ověř*, overen*, *granskning, granskas
    gennemgang, gjennomgang, katselm*, tarkist*, tarkast*, ülevaat*, prófun, rýni, teszt*, ellenőrz*, felülvizsg*
    incelem*, inceleniyor, ревью, тест*, протестирован*, провер*, приемк*, перевір*, рев'ю, レビュー, テスト, 検証, 確認
    受入, 검토, 리뷰, 테스트, 검증, 검수, 测试, 測試, 提测, 审查, 审核, 審查, 審核, 评审, 验证, 驗證, 验收, 驗收
    kiểm thử, kiểm tra, đánh giá, ทดสอบ, ตรวจสอบ""")
RELEASING = WordList("""release, releasing, releasable, deploy, deploying, deployment, deployable, merge, merging
    merged, production, prod, preprod, stage, staging, staged, live, ship, launch, rollout, publish, integration
    integrated, auslieferung, freigabe, produktion, déploiement, déployer, livrer, livraison, mep, préproduction
    despliegue, desplegar, producción, preproducción, publicar, liberar, implantação, implantar, produção, publicação
    rilascio, rilasciare, produzione, productie, uitrol, wdrożeni*, produkcj*, wydani*, nasazení, nasadenie
    driftsättning, julkaisu*, élesítés*, canlı*, релиз*, деплой, деплою, выкладк*, выкатк*, прод/е/у, реліз*, リリース
    デプロイ, 本番, 배포, 릴리스, 发布, 發布, 發佈, 上线, 上線, 部署, triển khai, phát hành""")
PRODUCTION = WordList("""production, prod, live, produktion, producción, produção, produzione, productie, produkcji
    canlıda, проде""")
TRIAL_SITE = WordList("stage, staging, preprod, pre prod*, préproduction, preproducción, dev, development, integration")

# How it stands.

AHEAD = WordList("""ready, for, ^to, to be, await*, wait*, pending, need/s, queue/d, bereit, für, ^zu, zur, zum, wart*
    ausstehend, prêt/e/s/es, pour, ^à, attente, para, ^por, pendiente/s, espera*, preparad*, aguard*, pendente/s, per
    ^da, attesa, voor, ^te, wacht*, ^do, gotow/e/y/a do, oczek*, czeka*, ^k, ^ke, připraven*, pripraven*, čeká*, redo
    til, till, ^att, vänta*, venter, afventer, odottaa, ootel, vár, gata de, pentru, așteapt*, hazır, bekl*, к, ко, для
    до, ожида*, ждет, очіку*, 待, 대기, 예정, 予定, 准备, chờ, sẵn sàng, รอ, พร้อม""")
"""What it is about has yet to happen."""
UNDER_WAY = WordList("""progress, progressing, inprogress, wip, doing, started, working, ongoing, underway, under way
    active, developing, implementing, fixing, building, in dev, in development, under development, in work, partially
    partly, almost, in arbeit, in bearbeitung, in entwicklung, in umsetzung, läuft, laufend, begonnen, gestartet
    en cours, en développement, démarré/e, commencé/e, en curso, en progreso, en proceso, en desarrollo, ejecución
    en marcha, haciendo, trabajando, desarrollando, iniciad*, empezad*, comenzad*, parcial*, andamento, em progresso
    em curso, em desenvolvimento, execução, fazendo, desenvolvendo, in corso, lavorazione, in sviluppo, iniziat/o/a
    avviat/o/a, bezig, uitvoering, in behandeling, in ontwikkeling, gestart, w toku, w trakcie, w realizacji, rozpoczęt*
    probíhá, v řešení, rozpracov*, prebieha, v riešení, pågå*, påbörjad, i gang, igang*, under arbeid, påbegynt
    käynnissä, työn alla, aloitettu, töös, vinnslu, folyamatban, în curs, în lucru, desfășurare, devam, yapılıyor
    в работе, в процессе, в разработке, выполняется, начат/а/о, частично, в роботі, у роботі, в процесі, виконується
    進行中, 対応中, 作業中, 処理中, 開発中, 実装中, 調査中, 設計中, 진행 중, 진행중, 개발 중, 개발중, 작업 중, 작업중
    处理中, 處理中, 进行中, 开发中, 開發中, 实现中, 修复中, 设计中, 分析中, 正在, đang, กำลัง""")
SENT_BACK = WordList("""rework, back to, returned, sent back, fail/ed, changes requested, needs work, needs changes
    nacharbeit, retour*, devuelt*, devolvid*, reprovad*, retrabalho, popraw*, доработк*, 差し戻し, 差戻""")
REOPENED = WordList("""reopen*, re open*, wiedereröffnet, erneut geöffnet, wieder geöffnet, rouvert/e, réouvert/e
    reabiert*, reabert*, riapert*, heropend, ponownie otwart*, otwarte ponownie, znovu otevřen*, znovu otvoren*
    återöppnad, genåbnet, gjenåpnet, avattu uudelleen, taasavatud, újranyit*, redeschis*, yeniden açıl*, переоткрыт*
    открыт/а/о заново, перевідкрит*, 再オープン, 다시 열림, 重新打开, 重新開啟, mở lại, เปิดใหม่""")
HELD = WordList("""block/ed/er/ing, hold, onhold, parked, parking, paused, suspended, stalled, stuck, stopped, imped*
    deferred, postponed, frozen, feedback, info, information, clarif*, blockiert, pausiert, zurückgestellt, angehalten
    rückfrage, klärung, bloqu*, suspendu/e, pause, pausa*, detenid*, suspendid*, aplazad*, parad/o/a, suspens/o/a
    bloccat*, sospes*, geblokkeerd, geparkeerd, zablokowan*, wstrzyman*, blokován*, zablokov*, pozastaven*, blockerad
    parkerad, blokeret, blokkert, på vent, estetty, blokeeritud, blokkol*, felfüggeszt*, blocat/a, bloke, engellendi
    заблокирован*, блок, приостановлен*, пауз*, отложен*, уточнени*, заблокован*, призупинен*, 保留, ブロック, 보류
    차단, 阻塞, 挂起, 暂停, 暫停, 搁置, bị chặn, tạm dừng, ระงับ""")
APPROVING = WordList("""approv*, accepted, genehmig*, freigegeben, approb*, approuv*, accepté/e, aproba*, aceptad*
    aprova*, goedkeuring, goedgekeurd, zatwierdz*, schvál*, godkänn*, godkänd, godkend*, godkjen*, hyväks*, jóváhagy*
    onay*, согласован*, утвержд*, погоджен*, 承認, 승인, 审批, 批准, phê duyệt, อนุมัติ""")
"""Teams approve work both before they build it and after."""
UNDECIDED = WordList("""possible, possibly, potential, maybe, suspected, request/ed, proposed, candidate, not cancel*
    not duplicate, not a duplicate, beantragt, möglich*, demandé/e, posible, solicitad*, possível, возможн*""")
"""With one of these, a word for giving up does not yet end an issue."""
NEGATION = WordList("""not, ^no, no iniciad*, no empezad*, no comenzad*, no realizad*, no terminad*, no finalizad*
    no complet*, no resuelt*, no entregad*, non, never, without, un, nicht, pas, sin, não, sem, niet, nie, ne, inte, ej
    ikke, ei, ekki, nem, nu, değil, не, 未, 不, 미완, 미착수, 미해결, 않, chưa, không, ไม่""")
"""Within a Portuguese name, "no" is "in the"."""

# That it is over. Only participles are listed, for "entrega" and "выполнение" name what is still to do.

CLOSED = WordList("""closed, archived, geschlossen, archiviert, fermé/e/s/es, clos/e/es, clôturé/e/s/es, archivé/e
    cerrad*, archivad*, fechad*, encerrad*, arquivad*, chius/o/a/i/e, gesloten, afgesloten, zamknię/te/ty/ta
    uzavřen/o/a/y/e, uzavret/e/y/a, uzatvoren/e/y/a, stängd, stängt, avslutad, lukket, afsluttet, avsluttet, suljettu
    suletud, lokað, lezárva, lezárt, închis/a, kapalı, kapatıldı, kapandı, закрыт/а/о/ы, закрит/о/а/ии, クローズ, 종료
    닫힘, 关闭, 關閉, đã đóng, ปิดแล้ว""")
DONE = WordList("""done, complete/d, finished, finalized, finalised, fertig, fertiggestellt, erledigt, abgeschlossen
    beendet, terminé/e/s/es, fini/e/s/es, fait/e/s/es, achevé/e/s/es, finalisé/e/s/es, hech/o/a/os/as, terminad*
    finalizad*, completad*, complet/o/a, concluíd*, acabad*, culminad*, cumplid*, feit/o/a/os/as, fatt/o/a/i/e
    completat/o/a/i/e, conclus/o/a/i/e, finit/o/a/i/e, terminat/o/a/i/e, voltooid, afgerond, afgehandeld, gedaan
    zrobion*, zakończon*, ukończon*, wykonan/e/y/a/o, hotov/o/a/y/e, dokončen/o/a/y/e, färdig/t, slutförd, utförd
    færdig, udført, fuldført, ferdig, utført, fullført, tehty, tehtud, lõpetatud, lokið, befejezve, befejezett
    elkészült, finalizat/a, efectuat/a, tamamlandı, bitti, yapıldı, выполнен/а/о/ы, сделан/а/о/ы, завершен/а/о/ы
    виконан/о/а/ии, зроблен/о/а/ии, 完了, 終了, 완료, 完成, 结束, hoàn thành, hoàn tất, xong, เสร็จ""")
SOLVED = WordList("""resolved, solved, fixed, implemented, gelöst, behoben, umgesetzt, résolu/e/s/es, corrigé/e/s/es
    réalisé/e/s/es, traité/e/s/es, resuelt*, solucionad*, realizad*, corregid*, implementad*, atendid*, ejecutad*
    resolvid*, corrigid*, executad*, risolt*, realizzat*, eseguit*, opgelost, rozwiązan/e/y/a/o, zrealizowan*
    naprawion*, vyřešen/o/a/y/e, vyriešen/e/y/a, opraven/o/a/y/e, löst, åtgärdad, løst, ratkaistu, korjattu, lahendatud
    leyst, megoldva, megoldott, rezolvat/a, çözüldü, решен/а/о/ы, исправлен/а/о/ы, реализован/а/о/ы, вирішен/о/а/ии
    виправлен/о/а/ии, 解決済, 処理済, 対応済, 修正済, 해결됨, 已解决, 已解決, 已修复, 已实现, đã giải quyết, แก้ไขแล้ว""")
SHIPPED = WordList("""released, deployed, delivered, shipped, published, launched, rolled out, ausgeliefert, geliefert
    veröffentlicht, ausgerollt, livré/e/s/es, déployé/e/s/es, publié/e/s/es, entregad*, desplegad*, publicad*, liberad*
    implantad*, entregue/s, lançad*, consegnat*, rilasciat*, pubblicat*, opgeleverd, uitgerold, wdrożon*, dostarczon*
    wydan/e/y/a/o, nasazen/o/a/y/e, nasaden/e/y/a, dodán/o, levererad, driftsatt, leveret, levert, toimitettu, julkaistu
    tarnitud, élesítve, átadva, livrat/a, teslim edildi, yayınlandı, выпущен/а/о/ы, внедрен/а/о/ы, выложен/а/о/ы
    опубликован*, випущен/о/а/ии, リリース済, デプロイ済, 納品済, 배포됨, 已发布, 已發布, 已發佈, 已上线, 已上線, 已交付
    已部署, đã phát hành, đã bàn giao""")
PASSED = WordList("""passed, ok, tested, reviewed, verified, validated, signed off, getestet, geprüft, abgenommen
    validé/e/s/es, vérifié/e/s/es, probado, validad*, verificad*, revisad*, homologad*, testad/o/a, verificat/o/a
    testat/o/a, getest, проверен/а/о/ы, протестирован*, 通过, 已验证, 已验收, 済""")
"""Without their accents, "testé" and "recetté" are the nouns of "Em teste" and "En recette", so they are not listed."""
