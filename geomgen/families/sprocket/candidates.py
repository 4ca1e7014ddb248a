"""The sprockets that an unnamed part could be, and what each would measure."""

from collections.abc import Iterator

from geomgen.dimensions.chains.ansi_b29 import ansi_form
from geomgen.dimensions.chains.catalogue import Chain, distinct_chains, usual_chains
from geomgen.dimensions.chains.iso606 import SprocketTeeth
from geomgen.dimensions.chains.iso1275 import sprocket_teeth
from geomgen.families.search import CandidatePart, ExpectedSize, Observations, Search
from geomgen.messages import Message

# Penalties.
_FORM_PENALTIES = {"mid": 0.0, "ansi": 0.2, "min": 0.5, "max": 0.5}
_ANSI_FORM_ON_B_CHAIN_PENALTY = 0.2  # besides; that form suggests the American chain of the same pitch
_SINGLE_STRAND_PENALTY = 0.3  # for a usual chain that is made only as one strand, as cycle chains are
_RARER_CHAIN_PENALTY = 1.5  # so that it comes first only where no usual chain explains the readings

# What tolerances and ordinary wear explain.
_ROOT_WEAR = 0.01  # pitches, on the diameter and beyond its tolerance
_NARROWEST_SHARE = 0.93  # of the standard's tooth width
_WIDTH_WEAR = 0.2  # mm, beyond that
_AT_ANSI_TIP = 0.05  # mm; a tip diameter this near to the ANSI form's was turned to that size

_ANSI_TIP_REMARK = Message(
    "tip-of-ansi-form", "Its tip diameter is that of the ANSI tooth form, so make it with the form ansi."
)


def _candidates(observed: Observations) -> Iterator[CandidatePart]:
    """A sprocket for each listed chain, in each tooth form that the observations can tell."""
    usual_names = {chain.name for chain in usual_chains()}
    for chain in distinct_chains():
        sprocket = sprocket_teeth(chain, observed.teeth)
        iso_sizes = _iso_sizes(sprocket, observed.pin)
        for form in _forms(sprocket, iso_sizes["tip_diameter"], observed):
            is_ansi = form == "ansi"
            yield CandidatePart(
                name=f"{chain.name} z{observed.teeth}",
                inputs={"chain": chain.name, "teeth": observed.teeth} | ({} if form == "mid" else {"form": form}),
                expected=_with_ansi_tip(iso_sizes, sprocket) if is_ansi else iso_sizes,
                penalty=_chain_penalty(chain, usual_names) + _form_penalty(chain, form),
                remark=_ANSI_TIP_REMARK if is_ansi and observed.readings else None,
            )


def _chain_penalty(chain: Chain, usual_names: set[str | None]) -> float:
    if chain.name not in usual_names:
        return _RARER_CHAIN_PENALTY
    return _SINGLE_STRAND_PENALTY if chain.transverse_pitch is None else 0.0


def _form_penalty(chain: Chain, form: str) -> float:
    if form == "ansi" and chain.series == "B":
        return _FORM_PENALTIES[form] + _ANSI_FORM_ON_B_CHAIN_PENALTY
    return _FORM_PENALTIES[form]


def _forms(sprocket: SprocketTeeth, iso_tip: ExpectedSize, observed: Observations) -> list[str]:
    """The tooth forms to try. An outline shows them all.

    By hand, the three ISO forms read alike, and the ANSI form's slightly deeper root looks like wear. So only its tip
    tells: that is turned to one stated size, where ISO leaves a wide range.
    """
    has_ansi_form = not sprocket.chain.double_pitch
    if not observed.readings:
        return [form for form in _FORM_PENALTIES if has_ansi_form or form != "ansi"]
    tip = observed.readings.get("tip_diameter")
    if tip and has_ansi_form and abs(tip - iso_tip.nominal) > _AT_ANSI_TIP:
        is_at_ansi_tip = abs(tip - ansi_form(sprocket).turned_tip_diameter) <= _AT_ANSI_TIP
        return ["ansi" if is_at_ansi_tip else "mid"]
    return ["mid"]


def _iso_sizes(sprocket: SprocketTeeth, pin: float | None) -> dict[str, ExpectedSize]:
    """What a sprocket to ISO would read. Without a pin, the reading is over rollers."""
    roller = sprocket.chain.roller_diameter
    root = sprocket.root_diameter
    tips = sprocket.tip_diameters
    width = sprocket.tooth_width(1) or 0.0
    wear = (sprocket.root_tolerance or 0.0) + _ROOT_WEAR * sprocket.chain.pitch
    # A pin that is not the roller's size still lies on the root, if it is not much larger.
    pin = pin or roller
    over_pins = sprocket.over_pins(root + pin - roller) + pin - roller
    return {
        "tip_diameter": ExpectedSize(tips.middle, tips.low, tips.high),
        "root_diameter": ExpectedSize(root, root - wear, root),
        "over_pins": ExpectedSize(over_pins, over_pins - wear, over_pins),
        "width": ExpectedSize(width, _NARROWEST_SHARE * width - _WIDTH_WEAR, width),
    }


def _with_ansi_tip(iso_sizes: dict[str, ExpectedSize], sprocket: SprocketTeeth) -> dict[str, ExpectedSize]:
    """What the ANSI form would read. Makers cut that gap in blanks of other sizes too, so ISO's range stays."""
    iso_tip = iso_sizes["tip_diameter"]
    tip = ExpectedSize.spanning(ansi_form(sprocket).turned_tip_diameter, iso_tip.low, iso_tip.high)
    return iso_sizes | {"tip_diameter": tip}


SEARCH = Search(
    candidates=_candidates,
    searched=("the listed roller chains",),
    readings=("tip_diameter", "root_diameter", "over_pins", "width"),
    can_be_internal=False,
    has_stubby_teeth=True,
)
