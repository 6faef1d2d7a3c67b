"""What a heading means in a log, a list of assets or a list of parts, in the seven languages of `status`."""

import re
from functools import lru_cache
from typing import Literal

from ..status import folded

Kind = Literal["log", "assets", "parts"]
KINDS: tuple[Kind, ...] = ("log", "assets", "parts")
SURE, LIKELY, POSSIBLE, FAINT = 3, 2, 1, 0  # how plainly a heading names its role

_ID = r"(?:id|no|nr|num|number|name|code|tag|ref|cislo|nazev|kod|nummer|n|numero|nom|nombre|nome|codigo)"


def _named(nouns: str) -> str:
    """A pattern for a whole heading that is one of the nouns, alone or as in "Asset no" and "Numéro de machine"."""
    return rf"^(?:{_ID} (?:de la |de |du |da |do |d |of )?)?(?:{nouns})(?: ?{_ID}|编号|名称|号)?$"


_ASSET = (
    r"assets?|equipment|equip|machines?|vehicles?|trucks?|stroje?|zarizeni|vozidl[oa]|anlagen?|maschinen?|fahrzeug"
    r"|gerate?|equipement|vehicule|engin|camion|equipo|maquina|vehiculo|equipamento|veiculo|caminhao"
    r"|设备|設備|资产|机器|车辆"
)
_MAYBE_ASSET = (
    r"unit|system|engine|pump|motor|bus|car|aircraft|tail|fleet|plant|turbine|locomotive|tractor|compressor|robot"
    r"|device|serial|vin|registration|functional location|majetek|objekt|lkw|actif|activo|ativo|unidade?|unite|系统"
)
_PART = (
    r"(?:spare |failed |replaced )?(?:parts?|components?)|spares?|dil[uy]?|nahradni dil|soucast(?:ka|i|ky)?"
    r"|komponent[aey]|(?:bau|ersatz)?teile?|piece(?: de rechange| detachee)?|composant|pieza|repuesto|componente|peca"
    r"|零件|部件|备件|配件|零部件"
)
_MAYBE_PART = r"item|material|article|artikel|assembly|sku|pn|p n|polozka|organe|articulo|parte|物料"
_POSITION = r"positions?|pos|pozice|poloha|einbauort|einbauposition|emplacement|posicion|posicao|位置|安装位置"
_MAYBE_POSITION = r"slot|side|axle|wheel|corner|cylinder|socket|strana|seite|cote|lado"
_ORDER = (
    r"work ?order|w ?o\b|\bjob\b|ticket|\border\b|zakazk|pracovni prikaz|auftrag|ordre|bon de travail|\borden\b"
    r"|\bordem\b|^o[ts]$|工单"
)
_METER = (
    r"meter|odo\b|reading|\bsmu\b|\bsmr\b|\btsn\b|mileage|(?:engine|operating|running|run|machine) (?:hours|hrs)"
    r"|pocitad|tachomet|motohod|\bmth\b|najezd|zahler|betriebsstunden|km stand|laufleistung|compteur|kilometrage"
    r"|releve|horometro|odometro|contador|lectura|kilometraje|horimetro|hodometro|leitura|quilometragem|medidor"
    r"|读数|里程|运行小时|运行时间|小时表"
)
_AMOUNT = (
    r"\b(?:hours?|hrs?|h|km|miles|cycles?|days?|weeks|months|age|time|starts|landings|hodiny?|dny|stunden|tage"
    r"|zyklen|heures|jours|horas|dias|ciclos|cykly)\b|小时|公里"
)
_DATE = r"\bdate\b|datum|fecha|^data\b|timestamp|日期"
_MAYBE_DATE = r"^(?:when|completed|closed|finished|reported|done|opened|created|raised)\b|\w on$|时间"
_SIDE_DATE = (  # of something other than the work itself
    r"\bdue\b|schedul|\bplan|target|basic|\bnext\b|previous|instal|fitted|purchase|modified|updated|export|print"
    r"|termin\b|montaz|einbau|fallig|geplant|\bsoll|echeance|prevu|\bpose\b|previst|programad|计划|安装"
)
_OWN_AGE = r"since (?:last|prev|chang|replac|instal|fit|overhaul|repair)|between|\blife\b|\bt[tb]f\b|\bts[oi]\b"
_EFFORT = (
    r"labou?r|man ?hours|down ?time|duration|repair (?:time|hours)|(?:actual|estimated|work|worked) hours|hours worked"
    r"|cost|price|prostoj|stillstand|dauer|arbeitsstunden|arbeitszeit|kosten|\barret\b|duree|\bcout|parada|duracion"
    r"|duracao|custo|\bcena\b|naklad|停机|工时|费用|comment|\bnotes?\b|remark|备注"
)
_EVENT = r"events?|udalost[i]?|ereignis|evenement|evento|事件"
_MAYBE_EVENT = (
    rf"{_EVENT}|type|\btyp\b|kind|reason|action|categor|class|status|state|fail|censor|druh|duvod|\bstav\b|\bart\b|art$"
    r"|grund|nature|motif|statut|\betat\b|tipo|motivo|estado|类型|原因|状态|类别"
)
_QUANTITY = r"^(?:qty|quantity|count|pcs|pocet|mnozstvi|anzahl|menge|quantite|qte|cantidad|quantidade|qtde?)\b|数量"
_NOW = (
    r"\bnow\b|current|present|latest|today|\blast\b|nyni|aktu[ae]l|soucasn|jetzt|heute|actu[ae]l|atual|当前|目前|现在"
)
_END = r"\bend\b|\buntil\b|as of|cut ?off|^to$|\bkonec|\bende\b|^bis$|stichtag|\bfin(?:al)?\b|hasta|\bfim\b|结束|截止"
_START = (
    r"\bstart|\bnew\b|[ie]nstal|commission|purchase|acqui|in service (?:date|since|from)|date in service|initial"
    r"|zacatek|pocatek|do provozu|beginn|anfang|inbetriebnahme|debut|mise en service|inicio|inicial|puesta en"
    r"|开始|投运|启用|安装"
)
_RECORDS = r"record|\blog|observ|histor|monitor|data from|zaznam|evidence|aufzeichn|erfass|enregistr|suivi|registr|记录"
_FROM = r"\bfrom\b|since|\bstart|begin|\bod\b|zacatek|\bab\b|\bseit\b|depuis|debut|partir|desde|inicio|起|开始"
_PER = r"\b(?:per|a|za|pro|je|par|por|ao|al) "
_USAGE = (
    r"usage|\buse\b|utili[sz]|vyuziti|nutzung|\buso\b|使用|用量|每|monthly|weekly|daily|yearly|annual"
    rf"|{_PER}(?:period|month|week|day|year|obdobi|mesic|monat|woche|mois|semaine|mes|semana)"
)
_LEFT = (
    r"retired|left|out of service|scrapped|\bsold\b|dispos|decommission|withdrawn|inactive|vyrazen|stillgelegt"
    r"|ausser betrieb|ausgemustert|retire|reforme|hors service|\bbaja\b|retirad|fuera de servicio|desativad|baixad"
    r"|fora de servico|退役|报废|停用"
)
_ACTIVE = (
    r"^(?:still |is )?(?:in service|in use|active|running|v provozu|aktiv\w*|in betrieb|en service|en servicio"
    r"|em servico|em operacao|在用|在役)$"
)
_STATUS = r"status|^state$|^stav$|zustand|statut|^etat$|^estado$|situacao|状态"
_TYPE = r"\b(?:type|model|class|typ|modell?|modele|tipo|modelo)\b|类型|型号"
_COST = r"cost|price|\bcena\b|naklad|kosten|preis|\bcout|\bprix|\bcost[eo]|precio|custo|preco|成本|费用|价格"
UNPLANNED = (
    r"\b(?:un|non ?|not )(?:plann|schedul)|neplanov|ungeplant|unplanm|ausserplanm|\bnon (?:planifi|programm|prevu)"
    r"|imprev|\b(?:no|nao) (?:plan|program)|非计划|计划外"
)
PLANNED = (
    r"\bplan(?![te]s?\b)|prevent|schedul|^pm\b|\bpm$|\bppm\b"
    r"|geplant|vorbeug|praventiv|programm?[ae]|systematique|计划|预防|定期"
)
FAILURE = (
    r"fail|(?<!de)fault|break ?down|\bbroke|correcti|emergenc|reactive|^cm\b|\bcm$|defe[ck]t|poruch|selh|havari"
    r"|ausf[ae]l|ausgefallen|storung|schaden|korrektiv|defaill|panne|curati|\bfall[oa]|averia|falh|avaria|corretiv|quebra"
    r"|失效|故障|损坏"
)
_LEAD = r"\blead|deliver|dodaci|lieferzeit|beschaffung|delai|plazo|prazo|entrega|交货|提前期|采购周期|交期"
_POSITIONS = (
    rf"\b(?:{_POSITION}|pozic|positionen|posiciones|posicoes|emplacements)\b|位置|{_QUANTITY}"
    rf"|{_PER}(?:{_ASSET}|unit)|单机"
)
_FITS = rf"fitted (?:to|on)|^fits\b|used (?:on|in)|applies to|(?:{_ASSET}) (?:{_TYPE})|pro typ|passt zu|适用"


def _both(one: str, other: str) -> str:
    return f"^(?=.*(?:{one}))(?=.*(?:{other}))"


# The first pattern that matches decides. "" is for headings that only look like ours.
_PATTERNS: dict[Kind, tuple[tuple[str, int, str], ...]] = {
    "log": (
        ("asset", SURE, _named(_ASSET)),
        ("part", SURE, _named(_PART)),
        ("position", SURE, _named(_POSITION)),
        ("", 0, _EFFORT),
        ("date", FAINT, _both(_DATE, _SIDE_DATE)),
        ("date", SURE, _DATE),
        ("", 0, _both(_OWN_AGE, f"{_METER}|{_AMOUNT}")),
        ("meter", SURE, _METER),
        ("event", SURE, rf"^(?:(?:type|typ|druh|tipo) (?:of |de |d )?)?(?:{_EVENT})(?: ?(?:type|art|typ)|类型)?$"),
        ("quantity", SURE, _QUANTITY),
        ("position", LIKELY, rf"\b(?:{_POSITION})\b|{_named(_MAYBE_POSITION)}"),
        ("", 0, rf"(?:{_ASSET}|{_PART}) (?:{_TYPE})|serial.*(?:{_PART})|(?:{_PART}).*serial"),
        ("date", POSSIBLE, _MAYBE_DATE),
        ("meter", POSSIBLE, _AMOUNT),
        ("part", LIKELY, rf"\b(?:{_PART})\b|{_named(_MAYBE_PART)}"),
        ("event", LIKELY, _MAYBE_EVENT),
        ("order", SURE, _ORDER),
        ("asset", LIKELY, rf"\b(?:{_ASSET})\b"),
        ("asset", POSSIBLE, _named(_MAYBE_ASSET)),
        ("part", POSSIBLE, rf"\b(?:{_MAYBE_PART})\b"),
        ("position", POSSIBLE, r"^(?:location|umisteni|ubicacion)$"),
    ),
    "assets": (
        ("asset", SURE, _named(_ASSET)),
        ("records_from", SURE, _both(_RECORDS, _FROM)),
        ("usage", SURE, _USAGE.replace(r"\buse\b", r"(?<!in )\buse\b")),
        ("active", SURE, _ACTIVE),
        ("start", SURE, _START),
        ("left", SURE, _LEFT),
        ("", 0, _EFFORT),
        ("end", SURE, _both(_DATE, f"{_NOW}|{_END}|{_METER}")),
        ("meter", SURE, _both(f"{_NOW}|{_END}", f"{_METER}|{_AMOUNT}")),
        ("end", SURE, _END),
        ("meter", LIKELY, _METER),
        ("end", LIKELY, f"^(?:{_NOW})$"),
        ("end", POSSIBLE, rf"^(?:{_DATE})$"),
        ("meter", POSSIBLE, _AMOUNT),
        ("records_from", LIKELY, rf"^(?:{_FROM})$"),
        ("status", LIKELY, _STATUS),
        ("type", LIKELY, _TYPE),
        ("asset", LIKELY, rf"\b(?:{_ASSET})\b"),
        ("asset", POSSIBLE, rf"{_named(_MAYBE_ASSET)}|^{_ID}$"),
    ),
    "parts": (
        ("part", SURE, _named(_PART)),
        ("failure_cost", SURE, _both(_COST, f"{UNPLANNED}|{FAILURE}") + "|^cf$"),
        ("planned_cost", SURE, _both(_COST, PLANNED) + "|^cp$"),
        ("lead_time", SURE, _LEAD),
        ("shape", SURE, r"shape|beta|β|slope|\btvar|\bform(?:e|a|parameter)?\b|形状"),
        ("replace_at", SURE, r"replace\w* (?:at|every|age)|interval|periodicite|更换周期"),
        ("fits", SURE, _FITS),
        ("on_hand", SURE, "on hand"),
        ("", 0, rf"{_COST}|stock|on hand|order|sklad|lager|库存"),
        ("positions", SURE, _POSITIONS),
        ("part", LIKELY, rf"\b(?:{_PART})\b|{_named(_MAYBE_PART)}"),
        ("part", POSSIBLE, rf"^{_ID}$"),
    ),
}
_BRACKETS = re.compile(r"[(\[（][^()\[\]（）]*[)\]）]")
_PERIODS = {
    "day": r"\b(?:days?|daily|d|den|dny|dnu|dni|denni|tage?n?|taglich|jours?|dias?|diari[oa])\b|天|每日",
    "week": r"\b(?:weeks?|weekly|wks?|tyden|tydny|tydnu|wochen?|semaines?|semanas?)\b|周(?!期)",
    "month": r"\b(?:months?|monthly|mo|mesic\w*|monat\w*|mois|mensuel\w*|mes|meses|mensu?al)\b|月",
    "year": r"\b(?:years?|yearly|annual|yrs?|roky?|jahre?n?|ans?|annees?|anos?|anual)\b|年",
}
DAYS_IN = {"day": 1.0, "week": 7.0, "month": 365.25 / 12, "year": 365.25}


def words_of(text: str) -> str:
    """The folded words of a heading or a cell, parted by single spaces."""
    return " ".join(re.findall(r"[^\W_]+", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:120]))))


@lru_cache(maxsize=4096)
def role_in(kind: Kind, heading: str) -> tuple[str, int]:
    """What a column holds in that kind of table, and how plainly the heading says so. ("", 0) if it is unknown."""
    words = words_of(_BRACKETS.sub(" ", heading).replace("/", " per " if kind == "assets" else " "))
    if says_date(heading) and not re.search(_DATE, words):  # as in "End (date)"
        words += " date"
    for role, plainness, pattern in _PATTERNS[kind]:
        if re.search(pattern, words):
            return role, plainness
    return "", 0


def says_date(heading: str) -> bool:
    """Whether a heading says that its column holds dates. "Start (meter or date)" leaves that open."""
    words = words_of(heading)
    return re.search(_DATE, words) is not None and not re.search(r"\bor\b", words)


def says_reading(heading: str) -> bool:
    """Whether a heading says that its column holds meter readings."""
    words = words_of(heading)
    return re.search(f"{_METER}|{_AMOUNT}", words) is not None and not re.search(_DATE, words)


def says_now(heading: str) -> bool:
    return re.search(_NOW, words_of(heading)) is not None


def period_named(heading: str) -> str:
    """The last key of `DAYS_IN` that a heading names, as "month" in "Usage (days/month)". Or ""."""
    words = words_of(heading)
    found = [(match.end(), name) for name, pattern in _PERIODS.items() for match in re.finditer(pattern, words)]
    return max(found, default=(0, ""))[1]


def period_of_usage(heading: str) -> str:
    """As `period_named`, but "Usage (days)" names a unit of age, and no period."""
    per = re.search(rf"(?:{_PER}|每).*|\w+ly\b|annual|mensu?[ae]l\w*", words_of(heading.replace("/", " per ")))
    return period_named(per[0]) if per else ""
