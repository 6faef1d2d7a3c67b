"""The words that say what happened, by concept: in a status, an event code or a description. See `scan` for * and =."""

# How a unit's life ended, or that it has not.
_STATES = {
    "failed": """=f, fail, fails, failed, failure, failures, fault, faulty, broken, broke, dead, died, defect,
        defective, =event, =exact, =uncensored, =not censored, nok, not ok, porucha, poruchy, porouchaný, porouchaná,
        porouchané, poroucháno, selhání, selhal, selhala, selhalo, vadný, vadná, vadné, vada, závada, nefunkční,
        havárie, ausfall, ausfälle, ausgefallen, defekt, fehler, fehlerhaft, versagen, versagt, kaputt, =nio, =n i o,
        =unzensiert, störung, défaillance, défaillances, défaillant, défaillante, panne, pannes, en panne, défectueux,
        défectueuse, cassé, cassée, échec, =hs, =hors service, fallo, fallos, falla, fallas, fallado, fallada, fallido,
        fallida, avería, averiado, averiada, roto, =rota, defectuoso, falha, falhas, falhou, falhado, falhada, avaria,
        avariado, avariada, quebrado, quebrada, defeito, defeituoso, 失效, 故障, 已失效, 已故障, 失败, 失敗, 损坏, 損壞,
        已损坏, fail*, fault*, defect*, defekt*, poruch*, selh*, havari*, ausfall*, ausfäll*, störung*, défaill*,
        averi*, falh*, avari*, quebr*""",
    "damaged": """crack*, deaths, reject, rejects, rejected, leaks, leaking, bad, events, worn, damaged,
        breakdown, schaden, gerissen, praskl*, fissur*, agrietad*, 不合格""",
    "suspended": """=s, =c, =rc, susp, suspended, suspension, suspensions, suspend, censored, censor, cens, =right,
        right censored, still working, operational, in operation, in use, active, alive, healthy, functional,
        functioning, online, survived, surviving, survivor, unfailed, not failed, no failure, non failure, ok, good,
        intact, runout, run out, pass, passed, =provoz, funkční, bez poruchy, neporouchaný, běží, cenzurováno,
        cenzurovaný, cenzurovaná, cenzurované, cenzorováno, cenzorovaný, pozastaveno, vyloučeno, v pořádku, läuft,
        läuft noch, laufend, intakt, zensiert, rechtszensiert, suspendiert, nicht ausgefallen, kein ausfall,
        ohne ausfall, überlebt, durchläufer, funktionsfähig, =io, =i o, in ordnung, aktiv, en marche, en fonctionnement,
        fonctionne, suspendu, suspendue, censuré, censurée, survivant, non défaillant, sans panne, actif,
        en funcionamiento, en operación, en marcha, funcionando, operando, operativo, suspendido, suspendida, censurado,
        censurada, censura, sin fallo, sin falla, activo, em operação, em funcionamento, operacional, suspenso,
        suspensa, suspensão, sem falha, não falhou, ativo, 删失, 刪失, 右删失, 截尾, 右截尾, 运行, 運行, 運行中, 正常,
        未失效, 未故障, 无故障, 在用, 在役, 使用中, 中止, 暂停, 悬置, 完好, censor*, cenz*, censur*, zens*, susp*,
        surviv*, withdr*, uncracked*, failure free, fault free, defect free, fehlerfrei, störungsfrei, ausfallfrei""",
    "in_service": """running, still running, working, operating, in service, v provozu, in betrieb, en service,
        en servicio, em serviço, 运行中""",
    "retired": """retired, vyřazeno bez poruchy, stillgelegt, retiré sans panne, retirado sin fallo, retirado sem falha,
        退役""",
    "censoring": """censored, censor, cens, censoring, censuré, censurée, censurado, censurada, censura, cenzurováno,
        cenzorováno, zensiert, 删失, 刪失, 截尾, censor*, cenz*, censur*, zens*""",
    "left_side": "=l, =lc, left, links, gauche, izquierda, esquerda, zleva, vlevo, levé, levostranně, 左, 左侧",
    "right_side": "right, rechts, droite, derecha, direita, zprava, vpravo, pravé, pravostranně, 右, 右侧",
    "found_failed": """=failed before, =failed by, =found failed, =failed before inspection,
        =failed before first inspection, =linkszensiert""",
    "between": """=i, =ic, interval, intervall, intervalle, intervalo, intervalos, intervalově, intervallzensiert, 区间,
        區間""",
    # These say that a part had not failed, or may not have. As the name of a failure mode they would mislead.
    "expired": """time expired, life expired, hours expired, time limit, life limit, hour limit, hours limit, hard time,
        test stopped, test ended, test terminated, test complete*, normally, still, pm0*, pm1*, pm2*""",
    "taken_off": """remov*, overhaul*, scrap*, withdr*, retir*, discard*, upgrad*, ausgebaut, dépos*, =r, =nff, =ended,
        =lost, =stopped, =fine, =tbd, =run, =service, okay""",
}

# What a work order did.
_WORK = {
    "unplanned": """unscheduled, unplanned, corrective, reactive, emergency, breakdown, break down, cm, =em,
        forced outage, neplánovaná, neplánovaný, neplánované, ungeplant, unplanmäßig, außerplanmäßig, korrektiv,
        correctif, imprévu, dépannage, correctivo, correctiva, corretiva, corretivo, 非计划, 计划外, 抢修, unplann*,
        unschedul*, correcti*, emergenc*, neplánov*, ungeplant*, unplanm*, außerplanm*, imprev*, curati*, corretiv*""",
    "planned": """=p, pm, ppm, scheduled, planned, preventive, preventative, plánovaná, plánovaný, plánované,
        preventivní, geplant, planmäßig, vorbeugend, präventiv, préventif, planifié, programmé, preventivo, preventiva,
        programado, programada, planificado, 计划, 计划内, 预防, 预防性, 定期, plan, plann*, plánov*, planif*, planm*,
        planej*, prevent*, schedul*, geplant*, vorbeug*, präventiv*, programmé*, programad*, systématique*""",
    "replaced": """replacement, change, removal, výměna, tausch, wechsel, ausbau, remplacement, dépose, cambio, troca,
        更换, 拆换, replac*, changed, changing, changeout, changeover, change out, c o, c out, chg, repl, rpl, rplc,
        renew*, swap*, exchange, exchanged, vyměn*, *tausch, tauschen, austausch*, getauscht, ausgetauscht, *wechsel,
        wechseln, gewechselt, ersetz*, erneuer*, remplac*, reemplaz*, cambiar, cambiad*, sustitu*, substitu*, trocar,
        trocado, trocada, changement, changé""",
    "installed_part": """new, start, install, installed, installation, commissioned, commissioning, montáž, instalace,
        einbau, inbetriebnahme, mise en service, instalación, instalação, 安装, 投运""",
    "fitted": """fit, fitted, fitting new, refit, install*, instal*, new, nový, nová, nové, neu, neue*, neuf, nuevo,
        nueva, novo, eingebaut, einbauen, namontov*, 安装""",
    "repaired": """repair, repaired, repairs, oprava, reparatur, instandsetzung, réparation, reparación, reparo, 维修,
        repair*, fix, fixed, weld, welded, welding, reweld*, rebuil*, reseal*, patched, rectify, rectified, refurbish*,
        oprav*, repar*, instandges*, consert*, 修理""",
    "maintenance": "maintenance, maint, work, údržba, wartung, instandhaltung, mantenimiento, manutenção",
    "serviced": """inspect*, inspek*, inspec*, examin*, check, checked, checking, lubricate, lubricated, lubrication,
        lubrific*, =grease, greasing, greased, clean, cleaned, cleaning, adjust, adjusted, adjusting, adjustment,
        calibrat*, reset*, tighten*, retighten*, retension*, top up, topped up, topping up, investigat*, kontrol*,
        prohlíd*, mazání, seříz*, *prüfung, prüfen, schmieren, schmierung, reinigen, reinigung, einstell*, contrôle,
        graissage, nettoy*, réglage, engrase, limpi*, limpeza, ajust*, 检查, 检验, 巡检, 润滑, 调整""",
    "inspection": "inspect*, inspek*, inspec*, examin*, check*, kontrol*, control*, *prüfung, 检查, 检验",
    "uncertain": "potential, possible, suspect*, finding, test*",
}

# The end of an asset's record, and the progress of an order. Short codes are those of SAP PM and IBM Maximo.
_RECORDS = {
    "end_of_record": """=e, =eor, =end, =now, =current, =today, =konec, =ende, =fin, =fim, =stichtag, =cutoff, =cut off,
        =data cutoff, =data cut off, end of record*, end of the record*, end of observ*, end of data, end of log,
        end of study, end of period, end of history, record end, record ends, observation end, observation ends,
        log end, last reading, current reading, final reading, meter reading, konec záznam*, konec sledov*,
        konec pozorov*, konec evidence, aufzeichnungsende, beobachtungsende, ende der aufzeichn*, ende der beobacht*,
        ende der erfass*, fin de l enregistr*, fin d enregistr*, fin d observ*, fin de l observ*, fin de suivi,
        fin du suivi, fin de relevé, fin de registro, fin del registro, fin de observ*, fim do registro,
        fim de registro, fim da observ*, 结束, 截止""",
    "sold": """sold, decommissioned, left service, written off, asset retired, machine retired, vehicle retired,
        asset scrapped, machine scrapped, vehicle scrapped, prodán, prodáno, verkauft, stillgelegt, vendu, vendido,
        dado de baja, 退役""",
    "out_of_service": """retired, left, out of service, scrapped, dispos*, decommission*, withdrawn, inactive, vyřazen*,
        außer betrieb, ausgemustert, retiré, réformé, hors service, baja, retirad*, fuera de servicio, desativad*,
        baixad*, fora de serviço, 报废, 停用""",
    "standby": "standby, idle, down, available, workshop, spare, záloha, reserve, réserve, reserva, 备用",
    "done": """close, closed, clsd, comp, complete, completed, done, finished, teco, cnf, tabg, abgs, uzavřeno,
        dokončeno, abgeschlossen, erledigt, terminé, clôturé, cerrada, cerrado, concluída, encerrada, 完成, 已完成,
        关闭""",
    "open": """open, in progress, inprg, pending, on hold, waiting, approved, appr, wappr, wmatl, wsch, released, rel,
        crtd, requested, otevřeno, offen, in arbeit, ouvert, en cours, abierta, abierto, pendiente, aberta, pendente,
        进行中""",
    "cancelled": """cancel*, =can, rejected, rjct, rej, ncmp, dlfl, dlt, deleted, deletion, void*, duplicate,
        not required, storn*, zrušen*, abgelehnt, annul*, anulad*, 取消""",
}

_SMALL_WORDS = {
    "not": """no, not, not yet, never, non, without, before, bez, nicht, kein, keine, ohne, sans, pas, sin,
        sem, não, 未, 无""",
    "both": "all, both, vše, oba, obě, alle, beide, tous, les deux, todos, todas, ambos, ambas, 全部",
    "nothing": """=n a, =na, =none, =null, =nil, =nan, =unknown, =not applicable, =žádná, =keine, =aucun, =aucune,
        =ninguno, =nenhum, =无""",
}

EVENT_WORDS = _STATES | _WORK | _RECORDS | _SMALL_WORDS

# What a concept becomes after a word for "not": "nicht geplant" is unplanned, and "not cracked" is a survivor.
DENIALS = {
    "planned": "unplanned",
    "failed": "suspended",
    "damaged": "suspended",
    "done": "cancelled",
    "replaced": "serviced",
}
# How databases, Minitab, R and Python write a blank, and people too. SAS writes a lone full stop, which is dropped.
BLANKS = ("", "*", "-", "--", "–", "—", "n/a", "na", "nan", "null")
YES = "true, yes, y, pravda, ano, wahr, ja, j, vrai, oui, verdadero, sí, verdadeiro, sim, 是, 真"
NO = "false, no, n, nepravda, ne, falsch, nein, faux, non, falso, não, 否, 假"
