"""English inflection. Stems are keys, not words: `use`, `uses`, `used` and `using` all give `us`.

Off-the-shelf stemmers also strip derivations, which joins `employer` to `employ` and `general` to `generate`, and none
tells a participle from a past tense, which is what decides a phrase's voice.
"""

import re
from functools import lru_cache

# base:past:participle. Forms that are more often another word (lay, ground, wound) are left out.
_IRREGULAR = """
arise:arose:arisen awake:awoke:awoken bear:bore:borne beat:beat:beaten become:became:become begin:began:begun
bend:bent:bent bet:bet:bet bid:bid:bid bind:bound:bound bite:bit:bitten bleed:bled:bled blow:blew:blown born::born
break:broke:broken breed:bred:bred bring:brought:brought build:built:built burn:burnt:burnt burst:burst:burst
buy:bought:bought cast:cast:cast catch:caught:caught choose:chose:chosen cling:clung:clung come:came:come cost:cost:cost
creep:crept:crept cut:cut:cut deal:dealt:dealt dig:dug:dug do:did:done draw:drew:drawn dream:dreamt:dreamt
drink:drank:drunk drive:drove:driven dwell:dwelt:dwelt eat:ate:eaten fall:fell:fallen feed:fed:fed feel:felt:felt
fight:fought:fought find:found:found flee:fled:fled fling:flung:flung fly:flew:flown forbid:forbade:forbidden
forget:forgot:forgotten forgive:forgave:forgiven free:freed:freed freeze:froze:frozen get:got:gotten give:gave:given
go:went:gone grow:grew:grown hang:hung:hung have:had:had hear:heard:heard hide:hid:hidden hit:hit:hit hold:held:held
hurt:hurt:hurt keep:kept:kept kneel:knelt:knelt know:knew:known lay:laid:laid lead:led:led leap:leapt:leapt
learn:learnt:learnt leave:left:left lend:lent:lent let:let:let lie::lain light:lit:lit lose:lost:lost make:made:made
mean:meant:meant meet:met:met pay:paid:paid prove::proven put:put:put quit:quit:quit read:read:read ride:rode:ridden
ring:rang:rung rise:rose:risen run:ran:run say:said:said see:saw:seen seek:sought:sought sell:sold:sold send:sent:sent
set:set:set sew::sewn shake:shook:shaken shed:shed:shed shine:shone:shone shoot:shot:shot show::shown
shrink:shrank:shrunk shut:shut:shut sing:sang:sung sink:sank:sunk sit:sat:sat slay:slew:slain sleep:slept:slept
slide:slid:slid sow::sown speak:spoke:spoken speed:sped:sped spell:spelt:spelt spend:spent:spent spill:spilt:spilt
spin:spun:spun split:split:split spread:spread:spread spring:sprang:sprung stand:stood:stood steal:stole:stolen
stick:stuck:stuck sting:stung:stung strike:struck:struck strive:strove:striven swear:swore:sworn sweep:swept:swept
swell::swollen swim:swam:swum swing:swung:swung take:took:taken teach:taught:taught tear:tore:torn tell:told:told
think:thought:thought throw:threw:thrown wake:woke:woken wear:wore:worn weave:wove:woven wed:wed:wed weep:wept:wept
win:won:won write:wrote:written
"""
_PREFIXES = ("", "re", "co", "over", "under", "out", "mis", "up", "with", "fore", "broad")
_VERBS = [
    [prefix + form if form else "" for form in verb.split(":")] for verb in _IRREGULAR.split() for prefix in _PREFIXES
]
_BASE = {form: base for base, *forms in _VERBS for form in forms if form and form not in ("resent", "relent")}
_BASE |= {"has": "have", "dying": "die", "lying": "lie", "tying": "tie"}
_PARTICIPLES = frozenset(participle for _, _, participle in _VERBS if participle in _BASE)
_ONLY_PAST = frozenset(past for base, past, participle in _VERBS if past not in (base, participle, ""))
_ONLY_PARTICIPLES = _PARTICIPLES - {form for base, past, _ in _VERBS for form in (base, past)}

_ED = re.compile(r"(?!(?:embed|hundred|sacred|infrared)$)(?:[a-z]*[aeiouy][a-z]*(?<!e)|[a-z]*(?:agre|nte|cre))ed")
_ING = re.compile(r"(?!(?:during|sibling|offspring|[a-z]+thing)$)[a-z]*[aeiouy][a-z]*ing")
_PLURAL = re.compile(r"(?!(?:news|alias|bias)$)[a-z]{2,}(?<![sui])s")
_SHORT = re.compile(r"(?:qu|[^aeiou])+[aeiou][^aeiouwxy]")
_DOUBLED = re.compile(r"(?:([bdgkmnprt])\1|[aeiou][^aeiou]+[aeiou]+ll)$")
_BRITISH = [(re.compile(r"(?<=\w{3}[iy])z(?=e?$|ation)"), "s"), (re.compile(r"(?<=\w{3})our$"), "or")]


def is_participle(word: str) -> bool:
    """Whether the word can follow `was` in a passive."""
    return word in _PARTICIPLES or _ED.fullmatch(word) is not None


def is_only_participle(word: str) -> bool:
    return word in _ONLY_PARTICIPLES


def is_plural(word: str) -> bool:
    """Or a verb in the third person."""
    return _PLURAL.fullmatch(word) is not None


def is_past(word: str) -> bool:
    """Whether the word is a past tense that cannot be a participle."""
    return word in _ONLY_PAST


def is_gerund(word: str) -> bool:
    return _ING.fullmatch(word) is not None


@lru_cache(maxsize=1 << 16)
def noun_stem(word: str) -> str:
    """A lower-case word without its plural or third-person ending."""
    if is_plural(word):
        word = word[:-3] + "y" if word.endswith("ies") and len(word) > 4 else word[:-1]
    if len(word) > 2 and word[-1] == "e" != word[-2] and word.isascii() and not _SHORT.fullmatch(word[:-1]):
        word = word[:-1]
    for spelling, replacement in _BRITISH:
        word = spelling.sub(replacement, word)
    return word[:-1] if _DOUBLED.search(word) else word


@lru_cache(maxsize=1 << 16)
def verb_stem(word: str) -> str:
    """A lower-case word without any ending of tense or person."""
    if word in _BASE:
        return noun_stem(_BASE[word])
    if _ED.fullmatch(word):
        word = word[:-3] + "y" if word.endswith("ied") and len(word) > 4 else _restore_e(word[:-2])
    elif is_gerund(word):
        word = _restore_e(word[:-3])
    return noun_stem(word)


def _restore_e(stem: str) -> str:
    """`hoped` has lost an e, `hopped` has not; an e also keeps `raised` from being read as a plural."""
    return stem + "e" if _SHORT.fullmatch(stem) or re.search(r"[^s]s$|[^e]e$", stem) else stem
