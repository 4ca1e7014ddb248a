"""A part's inputs as TOML."""

import tomli_w

from geomgen.drives.drive import Drive, parts_of
from geomgen.errors import InputError
from geomgen.exports.job import Job
from geomgen.inputs import fields
from geomgen.messages import Joined

FORMAT = 1


def part_toml(job: Job) -> bytes:
    part = job.subject
    if isinstance(part, Drive):
        titles = Joined((each.title for each in parts_of(part).values()), " and ")
        raise InputError.of("drive-as-part-file", "A part file holds one part. Write {parts} separately.", parts=titles)
    return tomli_w.dumps({"format": FORMAT, "kind": part.kind, **fields.given(part)}).encode()
