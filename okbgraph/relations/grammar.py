"""Classes of English words that decide how a relation phrase is read."""

from okbgraph.relations.inflection import verb_stem


def words_of(text: str) -> frozenset[str]:
    return frozenset(text.split())


def stems(text: str) -> frozenset[str]:
    return frozenset(map(verb_stem, text.split()))


BE = words_of("be is are was were am been being 're 'm")
HAVE = words_of("have has had having 've")
DO = words_of("do does did")
GET = words_of("get gets got gotten getting")
FUTURE = words_of("will shall 'll")
MODALS = words_of("can could may might must should would ought")
ARTICLES = words_of("a an the")
POSSESSIVES = words_of("its his her their")
OPENERS = words_of("and but who which that")

PREPOSITIONS = words_of("""
    aboard about above across after against along alongside amid among around as at before behind below beneath beside
    between beyond by despite down during except for from in inside into like near of off on onto opposite out outside
    over past per since than through throughout to toward under until up versus via with within without
""")
PREPOSITION_STEMS = frozenset(map(verb_stem, PREPOSITIONS - {"like"}))
PARTICLES = words_of("about away back down for in off on out over to together up with")

EMPTY_ADVERBS = words_of("""
    actually additionally already also always basically certainly chiefly clearly commonly consequently currently
    definitely essentially eventually finally frequently furthermore generally hence however immediately indeed just
    largely later mainly meanwhile moreover mostly nevertheless normally now obviously officially often presently
    primarily principally really recently simply soon still subsequently then thereby therefore thus today typically
    ultimately usually widely
""")
"""They do not change which pairs a phrase holds for."""
ADVERBS = words_of("almost best better even ever first last long more most never not once only seldom sometimes well")
"""Those that can come before a verb and do not end in -ly."""
NOT_ADVERBS = words_of("ally anomaly apply assembly comply family fly imply multiply rally rely reply supply tally")

SPELLINGS = {
    "n't": "not", "never": "not", "'d": "would", "upon": "on", "amongst": "among", "towards": "toward", "till": "until",
    "vs": "versus", "&": "and",
}  # fmt: skip

NAMING_VERBS = stems("call name title entitle dub term nickname")
"""Their bare participle is a passive: `called` stands for `is called`."""
ACTIVITY_VERBS = stems("""
    act answer appeal believe call coach compete contribute dance donate fight follow help hunt invest lead learn leave
    lend lose pass pay perform play preach race rule search serve sing study teach vote watch win work
""")
"""Before a preposition their bare participle is active: `paid for` is not `was paid for`."""
VOICELESS_VERBS = stems("""
    adapt align associate attach begin bind center change close combine connect convert correlate derive develop
    dissolve divide drop end enrol evolve expand extend focus form graduate grow increase decrease join launch link
    merge mix move open orient rank relate relocate retire separate settle specialize split spread start transform
""")
"""Before a preposition both voices say the same: `connects to` and `is connected to`."""
AGENTLESS_VERBS = stems("""
    abide arrive come decline decrease die differ drop fall go increase live rise shrink stand travel vary
""")
"""After their bare participle, `by` gives a measure or a means, not an agent."""

AGENT_NOUNS = {
    noun: verb_stem(verb)
    for noun, verb in (
        pair.split(":")
        for pair in words_of("""
            builder:build composer:compose creator:create designer:design developer:develop discoverer:discover
            distributor:distribute editor:edit employer:employ exporter:export founder:founded cofounder:cofounded
            illustrator:illustrate importer:import inhibitor:inhibit inventor:invent manufacturer:manufacture
            narrator:narrate operator:operate organiser:organise owner:own producer:produce provider:provide
            publisher:publish sponsor:sponsor translator:translate winner:win writer:write author:author
        """)
    )
}
"""`is the owner of` says `owns`."""
ATTRIBUTE_NOUNS = stems("""
    age area budget capacity category class density depth diameter duration elevation form height kind length mass
    population price rating size sort species speed type value variety volume weight width
""")
"""They keep their direction: `has type` is `is a type of`, and `population of` may stand for `has a population of`."""
