"""Headers in other languages and in graph tools' notations, put into the usual English names."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

# Chinese, Japanese, German, French, Spanish, Portuguese, Italian, Dutch, Polish, Czech, Swedish, Russian, Ukrainian.
_FOREIGN = {
    "subject": "主语 主語 主体 主體 主词 头实体 頭實體 头节点 头部实体 首实体 实体1 實體1 实体一 实体a 节点1 源实体 "
    "源节点 起始实体 起始节点 开始节点 起点 头 subjekt kopf entität1 sujet tête entité1 sujeto cabeza entidad1 "
    "sujeito entidade1 soggetto entità1 onderwerp entiteit1 podmiot podmět субъект подлежащее сущность1 суб'єкт",
    "sourceentity": "entitésource entitédorigine nœudsource entidadorigen entidadfuente nodoorigen entidadeorigem "
    "entitàsorgente quellentität quellknoten startknoten von",
    "targetentity": "entitécible nœudcible entidaddestino entidadobjetivo nododestino entidadedestino "
    "entitàdestinazione zielentität zielknoten endknoten nach",
    "entity": "实体 實體 实体名 实体名称 entität entité entidad entidade entità entiteit сущность",
    "relation": "关系 關係 関係 谓语 謂語 谓词 謂詞 述語 关系类型 關係類型 关系名 关系名称 关系词 联系 边 动作 行为 "
    "prädikat beziehung beziehungstyp prédicat lien verbe typederelation predicado relación verbo tipoderelación "
    "relação relacionamento predicato relazione relatie predicaat predikaat gezegde relacja orzeczenie predykat "
    "vztah přísudek предикат отношение связь сказуемое типсвязи відношення зв'язок",
    "attribute": "属性 屬性 属性名 attribut eigenschaft propriété atributo propiedad propriedade attributo proprietà "
    "атрибут свойство",
    "object": "宾语 賓語 客体 客體 宾词 对象 目的語 尾实体 尾實體 尾节点 尾部实体 实体2 實體2 实体二 实体b 节点2 "
    "结束节点 终止节点 终点 尾 objekt entität2 objet entité2 objeto entidad2 objecto entidade2 oggetto entità2 "
    "voorwerp lijdendvoorwerp entiteit2 obiekt dopełnienie przedmiot předmět объект дополнение сущность2 об'єкт",
    "value": "值 属性值 屬性值 wert valeur valor valore waarde wartość значение",
    "target": "目标 目標 目标实体 目标节点 ziel cible destino destinazione doel cel цель",
    "source": "来源 來源 源 出处 文档 出典 quelle dokument origine fuente origen documento fonte origem bron źródło "
    "zdroj källa источник документ джерело",
    "sentence": "句子 原句 原文 文本 证据 satz phrase texte oración frase texto testo zin tekst zdanie věta mening "
    "предложение текст речення",
    "confidence": "置信度 可信度 概率 信頼度 konfidenz confiance confianza confiança confidenza fiducia "
    "betrouwbaarheid pewność уверенность достоверность",
    "subject_type": "主语类型 主体类型 头实体类型 实体1类型 subjekttyp typesujet typedusujet tiposujeto tipodesujeto "
    "tiposujeito tiposoggetto типсубъекта",
    "object_type": "宾语类型 客体类型 尾实体类型 实体2类型 objekttyp typeobjet typedelobjet tipoobjeto tipodeobjeto "
    "tipooggetto типобъекта",
    "name": "名称 名稱 名字 姓名 名前 节点名称 bezeichnung nom libellé nombre nome naam nazwa název namn имя "
    "название назва",
    "type": "类型 類型 类别 标签 实体类型 typ tipo тип",
    "id": "编号 標識 标识 identifiant identificador идентификатор",
}
_PAIRS = (
    *(("source", "target"), ("from", "to"), ("start", "end"), ("src", "dst"), ("src", "tgt"), ("src", "dest")),
    *(("head", "tail"), ("subject", "object"), ("source", "destination"), ("x", "y"), ("node1", "node2")),
    ("entity1", "entity2"),
)
_PAIR_ENDINGS = ("name", "id", "uid", "uuid", "node", "nodeid", "nodeuuid", "entity", "entityid", "key", "index", "idx")
_IMPORT_HEADER = re.compile(r"(.*?):(ID|START_ID|END_ID|TYPE|LABEL)(?:\((.*?)\))?(?:\{.*\})?", re.IGNORECASE)
_IMPORT_TYPE = re.compile(r":(?:string|int|long|float|double|boolean)(?:\[\])?$", re.IGNORECASE)
_IMPORT_NAMES = {"id": "id", "start_id": "startid", "end_id": "endid", "type": "relation", "label": "labels"}


def _folded(name: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", name.casefold()))


_ENGLISH = {_folded(name): _folded(english) for english, names in _FOREIGN.items() for name in names.split()}


def is_foreign(name: str) -> bool:
    return _folded(name) in _ENGLISH


def import_field(name: str) -> tuple[str, str, str]:
    """The property, role and id space in a header of Neo4j's importer, such as `code:ID(Airport)`."""
    found = _IMPORT_HEADER.fullmatch(name.strip())
    return (found[1], _IMPORT_NAMES[found[2].lower()], found[3] or "") if found else ("", "", "")


@lru_cache(maxsize=4096)
def english(name: str) -> str:
    """A header without case, accents and punctuation, and in English if it is known in another language."""
    if role := import_field(name)[1]:
        return role
    if re.fullmatch(r"(?i)\s*type\(\w+\)\s*", name):
        return "relation"
    name = _IMPORT_TYPE.sub("", name)
    glossed = _folded(re.split("[(（/]", name)[0])  # as in 主语(Subject)
    return _ENGLISH.get(glossed) or (
        glossed if glossed in ("subject", "relation", "predicate", "object") else _folded(name)
    )


def translated(header: Sequence[str]) -> list[str]:
    """The header in English, with the two columns that hold an edge's ends as `subject` and `object`."""
    names = [english(name) for name in header]
    pairs = ((first, second, ending) for ending in (*_PAIR_ENDINGS, "") for first, second in _PAIRS)
    found = (pair for pair in pairs if pair[0] + pair[2] in names and pair[1] + pair[2] in names)
    ends: list[int] = []
    if pair := next((pair for pair in found if pair != ("x", "y", "")), None):
        ends = [names.index(end + pair[2]) for end in pair[:2]]
        types = {pair[0] + "type": "subjecttype", pair[1] + "type": "objecttype"}
        names = [types.get(name, name) for name in names]
    # A query's results, as in `n.name, type(r), m.name`.
    returned = [index for index, name in enumerate(header) if re.fullmatch(r"\s*\w+\.(name|title|id)\s*", name)]
    returned = [index for index in returned if not header[index].strip().startswith(("r.", "rel."))]
    by_name = [index for index in returned if not header[index].strip().endswith(".id")]
    ends = ends or next((indexes for indexes in (by_name, returned) if len(indexes) == 2), [])
    if ends and not {"subject", "object"} <= set(names):
        names[ends[0]], names[ends[1]] = "subject", "object"
    return ["relation" if name in ("rtype", "rname") else name for name in names]
