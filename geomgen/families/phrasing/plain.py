"""The wording of a family that has none of its own: its kind, its teeth, and any input as `name=value`."""

import re

from geomgen.families.family import Family
from geomgen.families.phrasing.common_words import TEETH
from geomgen.families.phrasing.draft import Phrasing
from geomgen.inputs import fields


def plain_wording(family: Family) -> Phrasing:
    return Phrasing(
        nouns=re.escape(family.kind),
        vocabulary=TEETH if "teeth" in fields.declared(family.part) else (),
        interpret=lambda draft: draft.pass_on("teeth"),
    )
