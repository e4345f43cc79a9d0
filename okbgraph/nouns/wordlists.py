"""General English word classes that names are parsed by. Stored keys depend on them."""


def words_of(text: str) -> frozenset[str]:
    return frozenset(text.split())


def first_of_group(text: str) -> dict[str, str]:
    """Each word of groups written `a/b/c`, mapped to the first of its group."""
    return {word: group.partition("/")[0] for group in text.split() for word in group.split("/")}


ARTICLES = words_of("the a an")
PREPOSITIONS = words_of("of in at on for to from by with about into near over under between during without as per")
CONJUNCTIONS = words_of("and or")
PARTICLES = words_of("de da di del della du des der den van von bin ibn")
FUNCTION_WORDS = ARTICLES | PREPOSITIONS | CONJUNCTIONS | PARTICLES
AUXILIARIES = words_of("""
    be is are was were been being am has have had having do does did will would shall should can could may might must
    also now then still just often currently usually
""")

MALE_TITLES = words_of("mr mister sir lord king prince duke emperor pope father fr sheikh sultan tsar herr")
FEMALE_TITLES = words_of("mrs ms miss madam madame mme dame lady queen princess duchess empress sister frau")
TITLES = (
    MALE_TITLES
    | FEMALE_TITLES
    | words_of("""
        mx dr doctor prof professor rev reverend hon president senator sen governor gov mayor judge rep congressman
        congresswoman chancellor ambassador chairman ceo coach capt captain col colonel gen lt lieutenant sgt sergeant
        admiral commander inspector detective officer bishop archbishop rabbi imam pastor swami sri prophet apostle
        uncle aunt chef
    """)
)
LEGAL_FORMS = first_of_group("""
    inc/incorporated/incorporate corp/corporation co/company ltd/limited llc llp lp plc ag gmbh kg sa se nv bv ab asa
    oy oyj spa srl sarl sas pty pte pvt kk aps phd md esq
""")

SHORT_FORMS = first_of_group("""
    saint/st/sankt mount/mt fort/ft university/univ department/dept international/intl national/natl brother/bro
    association/assn/assoc institute/inst government/govt avenue/ave road/rd boulevard/blvd center/centre/ctr
    theater/theatre organization/organisation laboratory/lab manufacturing/mfg jr/junior sr/senior
    january/jan february/feb august/aug september/sep/sept october/oct
    november/nov december/dec april/apr
    2/two/ii 3/three/iii 4/four/iv 5/five 6/six/vi 7/seven/vii 8/eight/viii 9/nine/ix 10/ten 11/eleven 12/twelve/xii
    13/thirteen/xiii 14/fourteen/xiv 15/fifteen/xv 16/sixteen/xvi 17/seventeen/xvii 18/eighteen/xviii 19/nineteen/xix
    20/twenty/xx 21/xxi 22/xxii 23/xxiii 30/thirty/xxx 40/forty 50/fifty 60/sixty 70/seventy 80/eighty 90/ninety 1/one
    1st/first 2nd/second 3rd/third 4th/fourth 5th/fifth 6th/sixth 7th/seventh 8th/eighth 9th/ninth 10th/tenth
    11th/eleventh 12th/twelfth 13th/thirteenth 14th/fourteenth 15th/fifteenth 16th/sixteenth 17th/seventeenth
    18th/eighteenth 19th/nineteenth 20th/twentieth
""")
MONTHS = words_of("january february march april may june july august september october november december")
MAGNITUDES = words_of("hundred thousand million billion trillion")
COMPASS = words_of("""
    north south east west northeast northwest southeast southwest northern southern eastern western northeastern
    northwestern southeastern southwestern central upper lower inner outer new
""")
CONTRASTS = COMPASS | words_of("""
    old left right men women male female boy girl major minor greater lesser high low positive negative summer winter
    spring autumn internal external public private offensive defensive import export input output
""")
NEGATIONS = words_of("non not no anti ex vice deputy pre post")
