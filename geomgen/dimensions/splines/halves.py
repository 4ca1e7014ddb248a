"""The words round a designation that say which half it names, in English, German, French and Italian."""

import re
import unicodedata
from typing import Literal

from geomgen.errors import InputError, quoted

Half = Literal["shaft", "hub", "joint"]

# Without accents or capitals. Those under None say only that this is a spline, or lead up to its standard.
_WORDS: dict[Half | None, str] = {
    "shaft": """shaft external ext male
        welle zahnwelle keilwelle vielkeilwelle wellenprofil wellenverzahnung aussen aussenverzahnung aussenprofil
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
        verzahnung passverzahnung steckverzahnung evolventenverzahnung profil zahnwellen zahnwellenprofil nach gemass
        cannele cannelee canneles cannelure cannelures denture selon suivant
        scanalato scanalata scanalatura dentato dentatura profilo millerighe secondo""",
}
_MEANINGS = {word: half for half, words in _WORDS.items() for word in words.split()}
_WORD = re.compile(r"([^\W\d_]{2,})\.?")
_BOTH = re.compile(r"\b(int(ernal)? ?/ ?ext(ernal)?|ext(ernal)? ?/ ?int(ernal)?)(?![a-z])", re.IGNORECASE)
_EMPTY_BRACKETS = re.compile(r"[(\[][ ,;:/-]*[)\]]")


def take_half(text: str) -> tuple[Half | None, str]:
    """The half that plain text names in words, if any, and the text without the words that are known here."""
    named: dict[Half | None, str] = {}

    def take(match: re.Match[str]) -> str:
        word = unicodedata.normalize("NFD", match[1].casefold()).encode("ascii", "ignore").decode()
        if word not in _MEANINGS or len(word) < len(match[1]):
            return match[0]
        named[_MEANINGS[word]] = match[1]
        return " "

    rest = _EMPTY_BRACKETS.sub(" ", _WORD.sub(take, _BOTH.sub("joint ", text))).strip(" ,;:./-")
    if rest.startswith("(") and rest.endswith(")"):
        rest = rest[1:-1]
    if "joint" in named:  # as in "shaft-hub connection"
        return "joint", rest
    if "shaft" in named and "hub" in named:
        raise InputError.of(
            "both-halves-named",
            "{shaft} means a shaft, but {hub} a hub. Leave one out.",
            shaft=quoted(named["shaft"]),
            hub=quoted(named["hub"]),
        )
    return next(filter(None, named), None), rest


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
