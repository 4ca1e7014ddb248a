"""The words round a designation that say which half it names, in English, German, French and Italian."""

import re
from typing import Literal

from geomgen.errors import InputError, quoted
from geomgen.inputs.words.grammar import Parse
from geomgen.inputs.words.rules import YES, Fate, Rule

Half = Literal["shaft", "hub", "joint"]

# As rules match them, where ß is one s. Those under None say only that this is a spline, or lead up to its standard.
_WORDS: dict[Half | None, str] = {
    "shaft": """shaft external ext male
        welle zahnwelle keilwelle vielkeilwelle wellenprofil wellenverzahnung auss?en auss?enverzahnung auss?enprofil
        arbre externe externes exterieur exterieure exterieures
        albero maschio esterno esterna""",
    "hub": """hub internal int female bore sleeve
        nabe zahnnabe keilnabe nabenprofil zahnnabenprofil nabenverzahnung innen innenverzahnung innenprofil bohrung
        moyeu alesage manchon femelle interne internes interieur interieure interieures
        mozzo foro manicotto femmina interno interna""",
    "joint": """joint connection
        verbindung zahnwellenverbindung
        assemblage liaison
        accoppiamento collegamento""",
    None: """spline splines splined involute profile to per as acc according
        verzahnung passverzahnung steckverzahnung evolventenverzahnung profil zahnwellen zahnwellenprofil nach gemass?
        cannele cannelee canneles cannelure cannelures denture selon suivant
        scanalato scanalata scanalatura dentato dentatura profilo millerighe secondo""",
}
_EMPTY_BRACKETS = re.compile(r"[(\[][ ,;:/-]*[)\]]")


def _rule(half: Half | None, words: str) -> Rule:
    any_word = "|".join(words.split())
    if half is None:
        return Rule(rf"(?:{any_word})\.?", fate=Fate.FILLER)
    return Rule(rf"(?P<{half}>{any_word})\.?", may_repeat=True)


HALF_WORDS = (
    Rule(r"int(?:ernal)? ?/ ?ext(?:ernal)?|ext(?:ernal)? ?/ ?int(?:ernal)?", {"joint": YES}, may_repeat=True),
    *(_rule(half, words) for half, words in _WORDS.items()),
)


def half_named(parse: Parse) -> Half | None:
    """The half that some of `HALF_WORDS` name, if any."""
    if parse.said("joint"):  # as in "shaft-hub connection"
        return "joint"
    shaft = parse.texts("shaft")
    hub = parse.texts("hub")
    if shaft and hub:
        raise InputError.of(
            "both-halves-named",
            "{shaft} means a shaft, but {hub} a hub. Leave one out.",
            shaft=quoted(shaft[-1]),
            hub=quoted(hub[-1]),
        )
    return "shaft" if shaft else "hub" if hub else None


def row_of_figures(parse: Parse) -> str:
    """What is left of a designation such as `Shaft (W45x2x21)` without its words, and the signs that joined them on."""
    rest = _EMPTY_BRACKETS.sub(" ", parse.rest).strip(" ,;:./-")
    if rest.startswith("(") and rest.endswith(")"):
        rest = rest[1:-1]
    return " ".join(rest.split())


def agreed_half(by_word: Half | None, by_letter: Half | None, letter: str) -> Half | None:
    """The half that a word and a standard's own letter both name. Either serves alone."""
    if by_word and by_letter and by_word != by_letter:
        raise InputError.of(
            "word-contradicts-letter",
            "The wording says that this is a {by_word}, but {letter} means a {by_letter}.",
            by_word=by_word,
            letter=letter,
            by_letter=by_letter,
        )
    return by_letter or by_word


def not_a_hub(designation: str, named: Half | None) -> InputError:
    """The error for a bore that is written as a shaft or a joint."""
    return InputError.of(
        "bore-is-not-a-hub", "{value} is a {named}, and a bore is a hub.", value=designation, named=named
    )


def wrong_half(designation: str, named: Half | None, wanted: Half | None) -> InputError:
    """The error for a designation that names the other half from the one that is asked for."""
    return InputError.of(
        "wrong-half",
        "{value} is a {named}, but a {wanted} is asked for.",
        value=designation,
        named=named,
        wanted=wanted,
    )


def unpaired_classes(example: str) -> InputError:
    """The error for a joint that does not have one class for each half."""
    return InputError.of(
        "joint-needs-both-classes",
        "A joint takes a hub's class in capitals and a shaft's in lower case, as in {example}.",
        example=example,
    )
