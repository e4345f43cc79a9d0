"""How the names of firms, bodies, places and products vary."""

from functools import partial

from okbgraph.nouns.kinds import Kind
from training.nouns.generated import scenes
from training.nouns.generated.material import Material
from training.nouns.generated.scenes import Maker, Scene, Thing, Tie

same, different = partial(scenes.same, kind=Kind.ORGANIZATION), partial(scenes.different, kind=Kind.ORGANIZATION)

_LEGAL_AFTER = (
    " Inc.",
    ", Inc.",
    " Ltd",
    " Limited",
    " LLC",
    " GmbH",
    " AG",
    " S.A.",
    " plc",
    " Corp.",
    " Corporation",
    " & Co.",
    " Co., Ltd.",
    " B.V.",
    " SAS",
    " Company",
)
_LEGAL_BEFORE = ("SAS", "OOO", "PJSC", "Compagnie", "EURL", "JSC", "Firma", "UAB", "Sociedad")
_TRADES = "Systems Motors Bank Energy Textiles Airlines Media Steel Capital Pharma Software Insurance".split()  # noqa: SIM905
_GENERAL = ("Group", "Holdings", "Technologies", "Industries", "International")
_BODIES = "Agency Council Institute Association Commission Society Authority Union Office Federation Center".split()  # noqa: SIM905
_IN_A_PLACE = (
    "{} Airport",
    "University of {}",
    "{} University",
    "{} Zoo",
    "Bank of {}",
    "{} Cathedral",
    "Treaty of {}",
    "Mayor of {}",
    "{} Times",
    "New {}",
    "North {}",
    "South {}",
    "East {}",
    "Upper {}",
    "{} Heights",
)
_HAN = (
    "安邦宝北博昌晨成达大德东丰福高光广国海和恒弘宏鸿汇吉嘉建捷金锦京晶景凯康科蓝朗立利联龙隆茂美明南"
    "宁鹏平普奇启青荣瑞润森盛世顺泰腾天通威伟西新信星兴雅阳易银盈永宇远云泽振正智中众卓"
)
_HAN_TRADES = ("科技", "电子", "集团", "实业", "控股", "汽车", "医药", "网络", "")
_HAN_BODIES = ("大学", "银行", "医院", "机场", "日报", "中学", "博物馆", "研究所")


def legal_forms(m: Material) -> Scene:
    name = m.brand() + (f" {m.pick(_TRADES) if m.chance(0.6) else m.noun().title()}" if m.chance(0.6) else "")
    if m.chance(0.25):
        form = m.pick(_LEGAL_BEFORE)
        return same(
            name,
            f"{form} {name}",
            *m.pick(([], [f"{name} {form}"], [f"{name} {form}", f"{m.pick(_LEGAL_BEFORE)} {name}"])),
        )
    return same(*m.random.sample([name, name, *(name + form for form in m.random.sample(_LEGAL_AFTER, 2))], 3))


def short_firm_names(m: Material) -> Scene:
    brand = m.brand()
    if m.chance(0.3):
        letters = m.letter() + m.letter()
        partner = m.surname()
        return same(
            f"{letters}{brand}",
            f"{letters} {brand} {partner}",
            f"{letters}{brand} {partner}{m.pick(_LEGAL_AFTER)}",
            tie=Tie.EITHER,
        )
    full = f"{brand} {m.pick((*_TRADES, *_GENERAL, m.surname()))}"
    return same(
        brand, full + m.pick(("", m.pick(_LEGAL_AFTER))), tie=Tie.NOTHING if full.endswith(_GENERAL) else Tie.EITHER
    )


def sister_firms(m: Material) -> Scene:
    brand, (trade, other) = m.brand(), m.random.sample(_TRADES, 2)
    name = f"{brand} {trade}"
    return different(
        *m.pick(
            (
                (name, f"{brand} {other}"),
                (name, f"{m.brand()} {trade}"),
                (name, f"{name} {m.place()}"),
                (f"{m.surname()} {brand}", f"{brand} {m.surname()}"),
                (f"{name} ({m.place()})", f"{name} ({m.place()})"),
            )
        )
    )


def founding_years(m: Material) -> Scene:
    name, year = f"{m.brand()} {m.pick(_TRADES)}", m.random.randrange(1850, 1980)
    relation = m.pick(("founded in", "was established in", "INCEPTION"))
    names = (name, name + m.pick(("", *_LEGAL_AFTER[:4])))
    return Scene([Thing([text], Kind.ORGANIZATION, [(relation, str(year + 17 * at))]) for at, text in enumerate(names)])


def acronyms(m: Material) -> Scene:
    name, acronym = _body(m)
    if m.chance(0.4):
        return same(
            *m.pick(([name], [acronym], [name, acronym], [name, acronym])),
            m.pick((f"{name} ({acronym})", f"{name} ({acronym})", f"{acronym} ({name})")),
        )
    return scenes.repeated(
        same(name, acronym, tie=Tie.NOTHING if len(acronym) > 3 and m.chance(0.4) else Tie.EITHER), m
    )


def unrelated_acronyms(m: Material) -> Scene:
    name, acronym = _body(m, 2 + m.chance(0.6))
    return different(name, acronym, tie=Tie.APART)


def one_acronym_for_two(m: Material) -> Scene:
    name, acronym = m.pick(m.acronyms) if m.chance(0.5) else _body(m)
    words = name.split()
    at = m.random.randrange(len(words))
    for position in {at, m.random.randrange(len(words))}:
        if words[position].istitle():
            words[position] = m.pick([word for word in m.nouns if word[0] == words[position][0].lower()]).title()
    return Scene(
        [Thing([long, acronym], Kind.ORGANIZATION) for long in dict.fromkeys((name, " ".join(words)))], Tie.EITHER
    )


def neighbours(m: Material) -> Scene:
    """Places or firms of one list, whose names begin alike."""
    make = m.pick((m.place, m.brand))
    name = make()
    alike = [other for other in (make() for _ in range(300)) if other[:2] == name[:2] and other != name]
    scene = different(name, *alike[:2])
    scene.common_facts, scene.one_document = m.pick((1, 2, 3, 4)), m.chance(0.7)
    return scene


def in_a_place(m: Material) -> Scene:
    place, pattern = m.place(), m.pick(_IN_A_PLACE)
    inside = Thing([pattern.format(place)], Kind.PLACE, [("located in", place)] if m.chance(0.2) else [])
    other = m.pick((place, place, place, pattern.format(m.place()), m.pick(_IN_A_PLACE).format(place)))
    return Scene([inside, Thing([other], Kind.PLACE)] if other != inside.names[0] else [inside])


def product_lines(m: Material) -> Scene:
    line = m.pick((m.brand(), m.noun().title(), m.letter() + m.letter() + m.letter()))
    number = str(m.pick((m.random.randrange(2, 20), m.random.randrange(100, 9000))))
    model = line + m.pick(
        (f" {number}", f" {number}", f"-{number}", f" {m.letter()}{number}", f"-{number}{m.letter().lower()}", "")
    )
    tiers = [
        m.pick(
            (
                m.adjective().title(),
                m.adjective().title(),
                m.adjective(),
                m.letter() + m.letter(),
                m.invented(1).title(),
                m.noun().title(),
            )
        )
        for _ in range(2)
    ]
    scene = scenes.different(
        model, f"{model} {tiers[0]}", *m.pick(([], [f"{model} {tiers[1]}"], [f"{model} {tiers[0]} {tiers[1]}"]))
    )
    scene.common_facts = m.pick((0, 1, 1, 2, 2, 3))
    return scene


def makers_names(m: Material) -> Scene:
    model = f"{m.brand()} {m.random.randrange(2, 900)}"
    return scenes.same(model, f"{m.brand()} {model}", tie=Tie.EITHER)


def han_names(m: Material) -> Scene:
    brand, other = ("".join(m.random.sample(_HAN, 2)) for _ in range(2))
    body, second = m.random.sample(_HAN_BODIES, 2)
    if m.chance(0.45):
        full = brand + m.pick(_HAN_TRADES) + m.pick(("有限公司", "股份有限公司", "公司", "有限责任公司", "株式会社"))
        return same(brand, full, tie=m.pick((Tie.FACT, Tie.EITHER, Tie.NOTHING)))
    return different(
        *m.pick(
            (
                (brand + body, other + body),
                (brand + body, brand + second),
                (brand + body, brand[0] + other[0] + body),
                (brand, brand + body),
                (brand, brand[0] + other[0]),
                (f"{brand}科技有限公司", f"{other}科技有限公司"),
                (brand + body, f"{brand}{m.pick(('理工', '师范', '人民', '农业'))}{body}"),
            )
        )
    )


def _body(m: Material, length: int = 0) -> tuple[str, str]:
    words = [word.title() for word in m.phrase((length or m.pick((3, 3, 4))) - 1)]
    body = m.pick(_BODIES)
    name = " ".join([*words, body] if m.chance(0.65) else [body, m.pick(("of", "for")), *words])
    return name, "".join(word[0] for word in name.split() if word.istitle())


MAKERS: dict[Maker, float] = {
    legal_forms: 6,
    short_firm_names: 3,
    sister_firms: 4,
    founding_years: 1,
    acronyms: 6.5,
    unrelated_acronyms: 1,
    one_acronym_for_two: 4.5,
    in_a_place: 4,
    neighbours: 2.5,
    product_lines: 6,
    makers_names: 0.7,
    han_names: 3.5,
}
