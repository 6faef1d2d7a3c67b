"""The words of headings, by concept. A word may stand under several concepts. See `scan` for the marks * and =."""

# Each line has the spellings of one unit of age.
UNIT_SPELLINGS = """s, sec, seconds
min, mins, minutes
h, hr, hrs, hour, hours, hod, hodin, hodiny, mth, motohodiny, std, stunden, heures, horas, 小时, 小時
d, day, days, dny, dní, tage, jours, días, 天
weeks, wks, wochen, semaines, semanas
months, mos, měsíce, monate, mois, meses
years, yrs, roky, jahre, années, años, anos
km, kms, kilometres, kilometers, kilometry, kilometer, kilómetros, quilômetros, 公里, 千米
mi, miles
cycles, cykly, cyklů, zyklen, lastwechsel, ciclos, 次
revs, revolutions
ha, hectares, hektary, hektar""".splitlines()
OTHER_UNITS = """starts, landings, operations, kilocycles, kcycles, megacycles, mcycles, kilohours, khours, khrs, kh,
    kilomiles, kmiles, tkm, fh, fc"""
UNITS_THAT_ARE_WORDS_TOO = "s, d, min, std, sec, mi, mos, fc, operations, 次"

# Whole headings that tell how a table of tallies is meant, where its numbers do not.
COUNTED_FAILURES = "failures, poruchy, ausfälle, défaillances, pannes, fallos, fallas, falhas, 失效数, 故障数"
PLAIN_COUNTS = "count, counts, qty, quantity, freq, frequency, weight"
INSPECTION_VERDICTS = "pass, passed, good, ok, not cracked, uncracked, not defective, not leaking"

_TIME = {
    "age": """time, times, age, duration, runtime, uptime, mileage, distance, cycle, last inspect*, čas, doba, věk,
        stáří, nájezd, proběh, alter, temps, durée, kilométrage, tiempo, edad, duración, kilometraje, tempo, idade,
        duração, quilometragem, *zeit, *dauer, *stunden, laufleistung, kilometerstand, odometer, =operations,
        时间, 時間, 时长, 里程, 循环, 周期, 天数, 年龄, 运行小时, 运行时间""",
    "life": """life, lives, lifetime, ttf, tbf, tso, tsi, životnost, vie, vida, lebensdauer, standzeit, 寿命, 壽命,
        间隔""",
    "since": "since, between, on wing, on part, on component, to fail*, seit, depuis",
    "maybe_age": "=t",
    "meter": """last reading, current reading, final reading, meter reading, meter, odometer, odo, hourmeter, hourmetre,
        reading, smu, smr, tsn, since new, counter, počítad*, tachomet*, zähler*, kilometerstand, km stand, compteur,
        relevé, horómetro, horímetro, odómetro, hodômetro, contador, lectura, leitura, medidor, 读数, 小时表""",
    "service_age": """mileage, engine hours, engine hrs, operating hours, operating hrs, running hours, running hrs,
        run hours, run hrs, machine hours, machine hrs, motohod*, mth, nájezd, betriebsstunden, laufleistung,
        kilométrage, kilometraje, quilometragem, 里程, 运行小时, 运行时间""",
    "cumulative": "cum, cumul*, kumul*, acumul*, 累计",
    "effort": """down time, downtime, outage, ttr, mttr, labor, labour, repair time, repair hours, to repair, man hours,
        man hrs, manhours, crew hours, response time, response hours, wait time, waiting time, wait hours, stop time,
        travel time, travel hours, wrench time, actual hours, estimated hours, work hours, hours worked, prostoj*,
        doba opravy, stillstand*, ausfalldauer, reparaturzeit, reparaturdauer, arbeitsstunden, arbeitszeit, arrêt,
        temps de réparation, parada, tiempo de reparación, tempo de reparo, 停机, 工时, 维修时间, 维修时长""",
    "duration": "duration, dauer, durée, duración, duração",
    "nominal": """design life, design hours, rated life, rated hours, expected life, expected hours, warranty life,
        warranty hours, warranty days, warranty months, warranty years, warranty miles, rank""",
    "date": "date, *datum, fecha, timestamp, datetime, =data, data d*, 日期",
    "finished": """when, completed, completion, closed, finish, finished, done, actfinish, posting, issued, issue,
        reported, opened, created, raised""",
    "other_date": """due, target, basic, next, previous, purchase, modified, updated, changed on, export*, print*,
        *termin, fällig*, soll, échéance, prévu*, previst*""",
    "day": """day, days, daily, d, dy, den, dny, dnů, dní, denní, tag, tage, tagen, täglich, jour*, día, días, diari*,
        天, 日""",
    "week": "week, weeks, weekly, wk, wks, týden, týdny, týdnů, woche, wochen, semaine*, semana*, 周",
    "month": "month, months, monthly, mo, měsíc*, monat*, mois, mensu*, mensal, mes, meses, 月",
    "year": "year, years, yearly, annual, yr, yrs, rok, roky, jahr, jahre, jahren, an, ans, année*, año*, anual, 年",
    "calendar": """year, yr, quarter, qtr, month, =mo, week, wk, weekday, period, rok, čtvrtletí, měsíc, týden, období,
        *jahr, quartal, *monat, woche, année, trimestre, semaine, période, año, mes, semana, periodo, =mois, 年, 月, 周,
        季度, 年月, 月份, 年份""",
    "per": "per, za, pro, je, par, por, ao, 每",
    "per_period": """daily, weekly, monthly, yearly, annual, denní, täglich, journali*, diari*, mensu*, mensal, a day,
        a week, a month, a year, al mes, 日均""",
    "usage": "usage, use, utili*, využití, nutzung, uso, 使用, 用量",
    "from": "from, lower, left, od, von, =de, ab, desde, partir, 从, 起, 下限",
    "to": "to, upper, right, time2, do, bis, =à, jusqu à, hasta, até, until, 到, 至, 上限",
    "limit": "bound, limit",
    "start": """start*, begin*, initial, first, new, purchas*, acqui*, in, on, začátek, počát*, anfang*, début, inici*,
        开始""",
    "installed": """install*, instal*, commission*, fitted, insert*, in service, mounted, montáž*, do provozu,
        inbetriebnahme*, einbau*, eingebaut, en service, mise en service, pose, montage, puesta en, montaje,
        安装, 安裝, 投运, 投产, 启用""",
    "removed": "remov*, replac*, demont*, výměn*, ausbau*, dépose, retir*, 拆, 更换",
    "end": "end, until, final, konec, ende, fin, fim, 结束",
    "cutoff": "cutoff, cut off, as of, last seen, stichtag, corte, 截止",
    "now": """last reading, current reading, final reading, now, current, present, latest, today, last, nyní, aktu*,
        současn*, jetzt, heute, actuel*, actual, atual, 当前, 目前, 现在""",
    "records": """record*, log, observ*, histor*, monitor*, data from, záznam*, evidence, aufzeichn*, erfass*,
        enregistr*, suivi, registr*, 记录""",
    "entry": """entry age, entry time, entry hours, entry km, entry cycles, entry days, entry years, at entry, on entry,
        at study entry, late entry, delayed entry, start of observation, start of record*, start of monitoring,
        beginning of observation, beginning of record*, observed from, observation start, eintritts*, bei eintritt,
        vstupní věk, při vstupu, âge à l entrée, âge d entrée, edad de entrada, idade de entrada, 进入,
        =entry, =entered, =tl, =vstup, =eintritt, =entrée, =entrada""",
    "truncation": "trun, trunc*, trunk*, tronca*, tronqu*, useknut*, 截断",
}

_COUNTS = {
    "count": """count, qty, quantity, počet, anzahl, menge, quantité, qté, cantidad, quantidade, qtd, qtde, množství,
        pcs, 数量, 數量""",
    "count_alone": """=n, =freq, =frequency, =units, =pieces, =unit count, =number in state, =number of units,
        =no of units, =number of items, =number of parts, =units in row, =počet kusů, =četnost, =ks, =kusů, =kusy,
        =häufigkeit, =stück, =stückzahl, =nombre, =effectif, =unités, =frecuencia, =unidades, =frequência, =contagem,
        =频数, =个数, =台数, =件数""",
    "maybe_count": """n, nb, nbr, cnt, anz, poč, qnt, qtt, stk, freq, frequency, reps, repeats, replicates,
        multiplicity, occurrences, tally, total, population, wt, wts, wgt, weight, cases, how many, units, items,
        pieces, parts, specimens, group size, lot size, batch size, fleet size, cohort size, number of, no of, nr of,
        num of, nombre de, nombre d, número de, =number, =num, =amount, =número, =w, =k, =m, 数""",
    "maybe_quantity": """=units, =amount, =unit count, =number of units, =no of units, =počet kusů, ks, kusů, kusy, stk,
        stück, stückzahl, =unités, =unidades, =件数, =个数""",
    "at_risk": "risk, on test, exposed, entering, v riziku, risiko, risque, riesgo, risco",
    "inspected": """inspected, tested, examined, checked, sampled, surveyed, trials, sample size, insp, kontrolován*,
        zkoušen*, testován*, geprüft*, untersucht*, inspiziert*, getestet*, prüflinge, stichprobe*, inspecté*,
        contrôlés, testé*, essayé*, examiné*, examinad*, inspeccionad*, revisad*, probad*, ensayad*, ensaiad*,
        inspecionad*, testad*, 检查数, 检验数, 受检, 样本数, 样本量, 试验数""",
    "shipped": """ship*, sold, sales, quantity in service, units in service, dodán*, prodán*, expedo*, geliefert,
        verkauft, expédi*, vendu*, livré*, enviad*, vendid*, 发货, 出货, 销量, 销售""",
    "produced": "produced, production, built, delivered, dispatch*, vyroben*, hergestellt, fabriqu*, fabricad*, 产量",
    "returns": """return*, claim*, complaint*, rma, =warranty, reklam*, vrácen*, rückl*, retour*, reclam*, devol*,
        devuelt*, =garantie, =garantia, 退货, 退回, 索赔""",
    "share": """percent, percentage, pct, rate, ratio, share, fraction, proportion, probability, anteil, quote, taux,
        tasa, 率""",
    "reliability": """reliability, unreliability, survival, cdf, hazard, spolehlivost, zuverlässigkeit, fiabilité,
        可靠度""",
    "sum": """=total, =totals, =grand total, =subtotal, =sum, =celkem, =součet, =summe, =gesamt, =gesamtergebnis,
        =somme, =total général, =suma, =soma, =total geral, =合计, =总计, =小计, =合計, =總計""",
    "statistic": """=average, =mean, =median, =min, =max, =minimum, =maximum, =count, =avg, =std dev, =stdev, =stddev,
        =standard deviation, =variance, =průměr, =počet, =mittelwert, =anzahl, =standardabweichung, =moyenne, =médiane,
        =écart type, =promedio, =média, =mediana, =mínimo, =máximo, =平均, =中位数, =最小值, =最大值, =标准差""",
}

_OUTCOMES = {
    "status": """status, state, condition, stav, *zustand, état, statut, estado, situação, =f s, =s f, =f or s,
        =observed, 状态, 狀態""",
    "event": "event, událost*, ereignis*, événement, evento, 事件",
    "kind": "type, typ, kind, class, category, druh, *art, nature, tipo, 类型, 类别",
    "result": """=delta, flag, indicator, result, outcome, verdict, fate, disposition, finding, výsledek, ergebnis,
        résultat, resultado, befund, 结果""",
    "reason": "reason",
    "motive": "why, důvod, *grund, motif, motivo",
    "cause": "mode, modo, cause, causa, příčina, *ursache, ausfallart, fehlerart, druh poruchy, 模式, 原因",
    "problem": "problem, damage, symptom, fehler, schaden, schadens",
    "action": "action, activity, remedy, work done, činnost, maßnahme, tätigkeit, aktion, acción, ação, 措施",
    "text": """comment, note, remark, descri*, desc, text, shorttext, longtext, narrative, summary, details, title,
        popis, poznám*, bemerk*, beschreib*, kurztext, langtext, remarque, libellé, commentaire, observac*, comentario,
        texto, 备注, 描述""",
}

_TEMPERATURES = "temp, temperat*, teplot*, ambient, oven, 温度"
_LOADS = """volt, voltage, kv, napětí, spannung, tension, tensão, load, zatížení, charge, carga, force, torque,
    pressure, druck, tlak, pression, presión, pressão, mpa, gpa, psi, mpsi, kpsi, ksi, kn, 电压, 载荷, 压力"""

_THINGS = {
    "identifier": "id, code, key, uid, kód, código, 编号, 序号",
    "serial": "serial, sn, s n, serien*",
    "number": "no, nr, num, number, n, index, idx, row, obs, unnamed, tag, ref, číslo, *nummer, numéro, 号",
    "name": "name, název, nom, nombre, nome, bezeichnung, 名称",
    "asset": """asset, equipment, equip, machine, vehicle, truck, stroj, stroje, zařízení, vozidlo, vozidla, anlage,
        anlagen, maschine, maschinen, fahrzeug, gerät, geräte, équipement, véhicule, engin, camion, equipo, máquina,
        vehículo, equipamento, veículo, caminhão, 设备, 設備, 资产, 机器, 车辆""",
    "maybe_asset": """unit, system, engine, pump, motor, bus, car, aircraft, tail, fleet, plant, turbine, locomotive,
        tractor, compressor, robot, device, node, host, server, vin, registration, plate, licence plate, license plate,
        functional location, func location, floc, technical object, majetek, spz, objekt, lkw, kennzeichen, actif,
        activo, ativo, unidad, unidade, unité, matrícula, placa, 系统""",
    "part": """part, parts, pièces, spare, component, díl, díly, dílu, náhradní díl, součást, součástka,
        součásti, součástky, komponenta, komponente, komponenty, teil, teile, bauteil, ersatzteil, pièce,
        pièce de rechange, pièce détachée, composant, pieza, repuesto, componente, peça,
        零件, 部件, 备件, 配件, 零部件""",
    "maybe_part": """item, items, material, article, artikel, assembly, subassembly, subsystem, comp, sku, pn,
        p n, stock code, stock number, stock no, matnr, položka, baugruppe, organe, artículo, parte, 物料""",
    "position": """position, pos, pozice, poloha, einbauort, einbauposition, positionen, emplacement, posici*, posiç*,
        位置, 安装位置""",
    "maybe_position": "slot, side, axle, wheel, corner, cylinder, socket, strana, seite, côté, lado",
    "location": "location, umístění, ubicación",
    "order": """order, work order, workorder, wo, w o, job, ticket, aufnr, zakázk*, pracovní příkaz, auftrag*, ordre,
        bon de travail, orden, ordem, =ot, =os, 工单""",
    "parent": "parent, superior, leading, master, purchase, sales, nadřazen*, übergeordnet*",
    "model": "model, modell, modèle, modelo, 型号",
    "label": """specimen, sample, test, run, trial, design, version, rev, revision, variant, grade, group, grp, subset,
        cohort, batch, lot, series, vendor, supplier, manufacturer, maker, make, brand, source, site, factory, line,
        area, region, country, city, base, depot, station, customer, owner, operator, technician, mechanic, planner,
        crew, shift, method, process, treatment, color, colour, sex, priority, severity, rig, bench, spool, cavity,
        channel, zip, department, environment, application, duty, criticality, bay, phase, stage, zone, floor, cell,
        block, lane, route, port, chamber, team, center, centre, user, by, store, warehouse, bin, rule, skupina, šarže,
        dodavatel, výrobce, závod, linka, gruppe, los, lieferant, hersteller, werk, standort, linie, kunde, groupe,
        fournisseur, fabricant, usine, ligne, client, grupo, lote, proveedor, fabricante, planta, línea, cliente,
        fornecedor, linha, 供应商, 批次, 组别, 厂家""",
    "temperature": _TEMPERATURES,
    "load": _LOADS,
    "measure": f"""{_TEMPERATURES}, {_LOADS}, degree, deg, celsius, fahrenheit, kelvin, current, amp, stress, strain,
        strength, last, humidity, rh, speed, rpm, drehzahl, power, kw, flow, size, length, width, depth, diameter,
        thickness, mass, stroke, amplitude, score, lat, lon, latitude, longitude, altitude, hardness, level, dose,
        应力""",
    "unit_of_measure": """unit, units, uom, u m, unit of entry, un of entry, measured in, *einheit, jednotk*,
        jednostk*, unité, unita, unidad, unidade, eenheid, enhed, enhet, egység, yksikkö, birim, birimi, unitate,
        единиц*, ед изм, 单位, 單位, 単位""",
}

_PLANNING = {
    "cost": """cost, price, cena, náklad*, *kosten, *preis, coût*, prix, coste, costo, precio, custo, preço, 成本, 费用,
        价格""",
    "failure_cost": "=cf",
    "planned_cost": "=cp",
    "lead_time": """lead, lead time, leadtime, delivery, delivery time, dodací*, lieferzeit, beschaffung*, délai, plazo,
        prazo, entrega, 交货, 提前期, 采购周期, 交期""",
    "shape": "shape, beta, β, slope, tvar*, form, forme, forma, formparameter, 形状",
    "replace_at": """replace at, replace every, replacement age, replaced at, replaced every, interval, intervall,
        périodicité, 更换周期""",
    "fits": "fitted to, fitted on, fits, used on, used in, applies to, pro typ, passt zu, 适用",
    "on_hand": """on hand, onhand, in stock, in store, soh, balance, =stock, stock qty, stock quantity, current stock,
        skladem, zásoba, *bestand, en stock, existencia*, estoque, 库存""",
    "stock_rule": "stock, reorder, safety, minimum, maximum, min, max, sklad*, lager*",
    "words": "words, keywords, key words, synonyms, slova, wörter, stichwörter, mots, palabras, palavras, 关键词",
    "stock_issue": """issue, issued, goods issue, consumption, withdrawal, výdej, entnahme, sortie, salida, saída, 出库,
        领用""",
    "used": """used, consumed, withdrawn, affected, spotřebov*, použit*, verbrauch*, verwendet*, utilisé*, consommé*,
        usad*, utilizad*, aplicad*, consumid*""",
    "receipt": """receipt, received, purchase, transfer, adjustment, stocktake, příjem, wareneingang, umbuchung,
        réception, recepción, recebimento, 入库""",
    "movement": """movement, mvt, transaction, issue type, issuetype, bewegungsart, pohyb, mouvement, movimiento,
        movimento""",
}

_SMALL_WORDS = {
    "filler": "a, an, the, of, at, in, on, is, has, occurred, yn, de, la, le, l, du, da, do, d, del, der, des, 的",
    "value": "value, hodnota, wert, stand, valeur, valor",
    "typical": "average, avg, mean, typical, expected, assumed, actual, rate, weibull, parameter",
    "multiplier": "tens, hundreds, thousands, millions, kilo, x",
}

HEADING_WORDS = _TIME | _COUNTS | _OUTCOMES | _THINGS | _PLANNING | _SMALL_WORDS
