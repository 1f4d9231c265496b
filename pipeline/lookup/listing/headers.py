"""What a parts list's header says of its column."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from pipeline.profile.names import tidy


class Role(Enum):
    MODEL = auto()
    """A maker's model."""
    CODE = auto()
    """A number that may be the user's own."""
    NAME = auto()
    SIZE = auto()
    DESCRIPTION = auto()
    TYPE = auto()
    """A part's kind or size in one list, and "bought" or "printed" in another."""
    CATEGORY = auto()
    QUANTITY = auto()
    TOTAL_QUANTITY = auto()
    AMOUNT = auto()
    """A quantity, or money."""
    NUMBER = auto()
    """A position, or a quantity."""
    LENGTH = auto()
    DIAMETER = auto()
    LEAD = auto()
    UNIT = auto()
    REMARK = auto()
    """It often speaks of other parts than the line's own."""
    OTHER = auto()


NAMING = (Role.MODEL, Role.CODE, Role.SIZE, Role.NAME, Role.DESCRIPTION, Role.TYPE)
"""Those that can be the part column, likeliest first."""
COUNTING = (Role.TOTAL_QUANTITY, Role.QUANTITY, Role.AMOUNT)
_QUANTITY = (
    r"(QTT?Y|QTYS|QNTY?|QUANT?|QUANTITY|QUANITY|QUANTITIES|QT|NBRE?|NB|QTÉ|QTE|QUANTIT[ÉEÀ]|CANTIDAD|CANT|QUANTIDADE|QTDE?|AANTAL"
    r"|QT[AÀ]|ANTAL|ILOŚĆ|ILOSC|POČET|COUNT|PCS|PIECES|MENGE|ANZAHL|ANZ|STÜCK|STUECK|STK|STCK|STÜCKZAHL|КОЛ|КОЛВО|КОЛИЧЕСТВО|КВО|ШТ"
    r"|[数數]量|用量|件[数數]|[个個][数數]|員数|[数數]|수량)"
)
_COUNT_WORD = r"QTY|QUANTITY|AMOUNT|COUNT|MENGE|ANZAHL|CANTIDAD|QUANTITÉ|КОЛВО|КОЛИЧЕСТВО"
_THING = r"(PARTS?|ITEMS?|COMPONENTS?|PRODUCTS?|ARTICLE|MATERIAL|ARTIKEL|TEILE?|BAUTEIL|PRODUKT)"
_THING_CJK = r"(零件|零部件|部件|部品|物料|材料|配件|元件|器件|[产產]品|商品|製品|[项項]目|品目)"
PATTERNS = {
    Role.MODEL: r"(MODEL|MPN|(MFR|MFG|MANUFACTURERS?|VENDOR|SUPPLIER)(PART|PN)|ORDER(ING)?CODE|CATALOG(UE)?)"
    r"(NO|NUMBER|CODE|NAME)?|.{0,4}[型形][号號番式].{0,3}|MODELL?E?|MODELO|MODÈLE|BESTELL(NR|NUMMER|BEZEICHNUNG)"
    r"|HERSTELLER(NR|NUMMER|TEILENUMMER)|TYPENBEZEICHNUNG|МОДЕЛЬ|МАРКА|ТИПМАРКА.*|모델명?",
    Role.CODE: rf"({_THING}|SACH|STOCK|DRAWING)(NO|NR|NUM|NUMBER|NUMMER|CODE|ID)|PN|SKU|CODE|REF|R[EÉ]F[EÉ]RENCE|品番"
    rf"|料[号號]|[图圖図][号號番]|代[号號]|{_THING_CJK}(号|號|番号|编号|編號|编码|編碼)|АРТИКУЛ|ОБОЗНАЧЕНИЕ|КОД|품번",
    Role.SIZE: rf"{_THING}?(SIZES?|SPECS?|SPECIFICATIONS?|DIMENSIONS?|DIMS?|PARAMETERS?|VALUE|VARIANT)"
    r"|.{0,2}[规規]格.{0,2}"
    r"|尺寸|参数|參數|仕様|寸法|サイズ|ABMESSUNG(EN)?|GRÖSSE|GROESSE|MASSE?N|SPEZIFIKATION|AUSFÜHRUNG|(ТИПО)?РАЗМЕРЫ?"
    r"|ХАРАКТЕРИСТИК[АИ]|ПАРАМЕТРЫ|MEDIDAS?|TAILLE|규격|사양"
    r"|DIMENSION(ES|I)|DIMENS[ÕO]ES|ESPECIFICACI[OÓ]N(ES)?|ESPECIFICA[ÇC](ÃO|ÕES)|MISUR[AE]|WYMIARY?|AFMETING(EN)?",
    Role.NAME: rf"({_THING}|FILE)?(NAME|TITLE|BEZEICHNUNG)|{_THING}|WHAT|THINGS?|HARDWARE|D[EÉ]SIGNATION|BENENNUNG"
    r"|COMMODITY|GOODS"
    rf"|KOMPONENTE|{_THING_CJK}?(名[称稱]|品名|名前|名)(及.{{2,4}})?|{_THING_CJK}|パ-?ツ名?"
    r"|НАИМЕНОВАНИЕ.{0,20}|НАЗВАНИЕ.{0,12}"
    r"|ДЕТАЛЬ|КОМПОНЕНТ|ТОВАР|ИЗДЕЛИЕ|NOMBRE|NOME?|PIEZA|PIÈCE|COMPONENTE|COMPOSANT|NAZWA|NÁZEV|품명|부품명?",
    Role.DESCRIPTION: rf"({_THING}|SHORT|LONG)?(DESCRIPTION|DESCR?|DETAILS?|BESCHREIBUNG)"
    rf"|{_THING_CJK}?(描述|[说說説]明|内容)|ОПИСАНИЕ|DESCRIPCI[OÓ]N|DESCRIZIONE|OMSCHRIJVING",
    Role.TYPE: rf"{_THING}?(TYPE?|KIND)|ART|TIPO|[类類]型|[种種][类類]|タイプ|ТИП|ВИД",
    Role.CATEGORY: r"(SUB)?(CATEGORY|KATEGORIE|GROUP|GRUPPE|CLASS|SECTION)|[类類][别別]|分[类類]|区分"
    r"|КАТЕГОРИЯ|ГРУППА|РАЗДЕЛ",
    Role.TOTAL_QUANTITY: rf"(TOTAL|EXT|EXTENDED|GESAMT|[总總総]|合[计計]|ОБЩЕЕ){_QUANTITY}"
    rf"|{_QUANTITY}(TOTAL|GESAMT|ВСЕГО|合[计計]|[总總][计計数數])",
    Role.QUANTITY: rf"({_THING}|{_THING_CJK}|BOM|REQUIRED|REQD?|NEEDED|所需|需求|必要|使用"
    rf"|[购購][买買入]|采购|[单單][台机機套])?{_QUANTITY}"
    r"(REQUIRED|REQD?|NEEDED|USED|TO(BUY|ORDER)|PCS|EA|ШТ|STK|[个個件]|PER(MACHINE|PRINTER|BUILD|UNIT|ASSEMBLY|KIT|AXIS))?"
    r"|(NO|NUM|NUMBER|AMOUNT)?(REQUIRED|REQD|NEEDED)|(NO|NUMBER)OF(F|PARTS|PIECES|ITEMS|UNITS)|HOWMANY",
    Role.AMOUNT: r"AMM?OUNT(NO)?|AMT|NOS|Q|UNIDADES|NEED|TO(BUY|ORDER)",
    Role.NUMBER: r"NO|NR|NUM|NUMBER|N|",
    Role.LENGTH: r"(CUT|RAIL|SCREW|SHAFT|ROD|ORDER|FINISHED|OVERALL|GESAMT|ZUSCHNITT|SCHNITT)?"
    r"(LENGTH|LENGHT|LEN|LÄNGE|LAENGE)|L|CUT(TO)?"
    r"|[长長][度さ]?|[全总總][长長]|ДЛИНН?А|LONGUEUR|LONGITUD|LUNGHEZZA|LENGTE|길이"
    r"|LARGO|COMPRIMENTO|DŁUGOŚĆ|DÉLKA",
    Role.DIAMETER: r"(SHAFT|ROD)?(DIAMETER|DIAM?)|Ø|Φ|DURCHMESSER|直[径徑]|[轴軸][径徑]|ДИАМЕТР",
    Role.LEAD: r"LEAD|STEIGUNG|[导導]程|リ-?ド|ШАГ",
    Role.UNIT: r"UNITS?|UOM|UM|EINHEIT|ME|[单單単]位|ЕД|ЕДИЗМ|ЕДИНИЦА(ИЗМЕРЕНИЯ)?",
    Role.REMARK: r".{0,12}(NOTES?|REMARKS?|COMMENTS?)|USE|USED(FOR|IN|ON|WITH)?|USAGE|WHERE(USED)?"
    r"|PURPOSE|FUNCTION|ROLE|FOR|EXTRAS?|OPTIONS?|VARIATION|.{0,10}INFO(RMATION)?"
    r"|.{0,2}CONFIG(URATION)?(NAME)?"
    r"|LOCATION|(SUB)?ASSEMBLY|PARENT|MODULE|AXIS|ALT(ERNATIVES?|ERNATE)?|[备備][注註考]|用途|位置|部位|模[块塊组組]|摘要|(BE|AN)MERKUNG(EN)?"
    r"|NOTAS?|OBSERVA.*|COMENTARIOS?|USO|APPLICATION|ZWECK|注記"
    r"|KOMMENTAR|HINWEIS|VERWENDUNG|BAUGRUPPE|ПРИМЕЧАНИ[ЕЯ]|КОММЕНТАРИЙ|НАЗНАЧЕНИЕ|УЗЕЛ|비고",
    Role.OTHER: r".{0,12}(PRICE|COST|PREIS|LINKS?|URL|SOURCES?|TOTAL|WEIGHT)(EA|EACH|USD|EUR|PER.{1,6}|\d)?"
    r"|PACK.*|.*STOCK|MOQ"
    r"|SUPPLIER|VENDOR|SHOP|STORE|BRAND|MAKER|MANUFACTURER|MFR|MFG|IMAGE|PICTURE|PHOTO|STATUS|MASS|ID|POS|POSITION|INDEX|LINE"
    r"|LEVEL|REV|REVISION|DATE|STANDARD|COLOU?R|LEADTIME|LIEFERANT|HERSTELLER|WERKSTOFF|NORM|GEWICHT|SUMME|序[号號]|[编編][号號]"
    r"|番号|.{0,2}([价價価]格?|金[额額]|[链連]接)|品牌|[厂廠][家商]|供[应應]商|材[质質]|重量|メ-?カ-?名?|購入先|ПОЗ|ПП|NOПП|ЦЕНА.*"
    r"|СУММА|СТОИМОСТЬ|ССЫЛКА|ПОСТАВЩИК|ПРОИЗВОДИТЕЛЬ|МАТЕРИАЛ|МАССА|ФОРМАТ|ЗОНА",
}
"""The first that fits counts."""
LENGTH_UNITS = {
    "mm": "mm|мм|毫米",
    "cm": "cm|см|厘米",
    "m": "m|м|米|meters?|metres?",
    "in": 'in|inch|inches|zoll|"|″',
    "ft": "ft|feet",
}
LONGEST_HEADER = 80
MOST_WORDS = 4
PIECES = r"[/(（\[,，\n&+]| - | and | or | in (?=\w{1,6}$)|(?<=[A-Za-z.]) ?(?=[一-鿿])|(?<=[一-鿿]) ?(?=[A-Za-z])"


def role_of(header: Any) -> Role | None:
    return _role(header) if isinstance(header, str) and 0 < len(header.strip()) <= LONGEST_HEADER else None


@lru_cache(maxsize=4096)
def _role(header: str) -> Role | None:
    """Of the whole, or else of its first telling piece: "Qty (pcs)", "名称/Name"."""
    header = header.strip()
    if not key(header):
        return Role.NUMBER if header == "#" else None
    if "#" in header and key(header) != "QTY":
        header = header.replace("#", " no ", 1) if header[0] != "#" else header.replace("#", "number ", 1)
    unit = unit_of(header)
    bare = re.sub(rf"[\W_](?:{LENGTH_UNITS[unit]})\W*$", "", header, flags=re.IGNORECASE) if unit else header
    pieces = [key(piece) for piece in re.split(PIECES, header)]
    if re.search(r"(?i)\b(pack|package|bag|box|stock|min)\b", header):
        return Role.OTHER if any(re.search(_QUANTITY, piece) for piece in pieces) else None
    for text in filter(None, (key(header), key(bare), *pieces)):
        for role, pattern in PATTERNS.items():
            if re.fullmatch(pattern, text):
                return role
    return _counting_role(header)


def _counting_role(header: str) -> Role | None:
    """Of a header of a few words, such as "Total quantity required"."""
    words = [key(word) for word in header.split()]
    is_other = any(re.fullmatch(PATTERNS[Role.OTHER], word) for word in words if word != "TOTAL")
    if is_other or len(words) > MOST_WORDS or not any(re.fullmatch(_COUNT_WORD, word) for word in words):
        return None
    return Role.TOTAL_QUANTITY if "TOTAL" in words else Role.AMOUNT


def unit_of(text: str) -> str | None:
    """The unit of length that a header ends in, or that a cell is."""
    for unit, spellings in LENGTH_UNITS.items():
        if re.search(
            rf"(?:^|(?<!\d)[\W_]|[(（\[]|(?<=[一-鿿])(?=[a-z]))(?:{spellings})[)）\].\s]*$", text[-30:], re.IGNORECASE
        ):
            return unit
    return None


def key(text: Any) -> str:
    return "" if text is None else re.sub(r"[\W_]+", "", tidy(str(text)))
