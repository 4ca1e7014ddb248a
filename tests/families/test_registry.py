"""A family is one entry in one list, and everything else reads that list."""

import ast
import subprocess
import sys
from pathlib import Path
from typing import ClassVar

import pytest

import geomgen
from benchmarks import joints, sweep
from geomgen.families.catalogue import Catalogue, Listing
from geomgen.families.family import Family
from geomgen.families.long_checks import LongChecks
from geomgen.families.registry import FAMILIES
from geomgen.families.search import CandidatePart, ExpectedSize, Search
from geomgen.inputs import fields
from geomgen.inputs.fields import Input
from geomgen.parts.part import Part, design_of

ROOT = Path(geomgen.__file__).parents[1]
UPPER_LAYERS = ("inspection", "pages", "exports", "batch", "web", "cli")
SIZES = {"small": 1.3, "large": 2.6}  # modules that no standard gear has


@fields.frozen(kw_only=True)
class Cog(Part):
    """A toy family. It borrows its design from a gear of proportions that the gears' own search lacks."""

    kind: ClassVar[str] = "cog"

    size: Input[str] = fields.choice("small", "The size of the teeth.", tuple(SIZES))
    teeth: Input[int] = fields.required(fields.count(None, "The number of teeth.", 12, 100))

    def _work_out(self, notes):
        return design_of(geomgen.Gear(module=SIZES[self.size], teeth=self.teeth, pressure_angle=28, dedendum=1.1))


def cog_candidates(observed):
    for size, module in SIZES.items():
        expected = {
            "tip_diameter": ExpectedSize.spanning(module * (observed.teeth + 2)),
            "root_diameter": ExpectedSize.spanning(module * (observed.teeth - 2.2)),
        }
        yield CandidatePart(name=f"{size} cog", inputs={"size": size, "teeth": observed.teeth}, expected=expected)


def look_up_cogs(text):
    return Listing([{"name": size, "module": module} for size, module in SIZES.items() if text in size])


COG = Family(
    kind="cog",
    summary="A toy cog.",
    command_examples=("large --teeth 20 -o c.dxf",),
    example="cog 20 teeth",
    positional="size",
    load_part=lambda: Cog,
    load_search=lambda: Search(candidates=cog_candidates, searched=("both cogs",), can_be_internal=False),
    load_catalogue=lambda: Catalogue(name="cogs", help="The sizes of cog.", look_up=look_up_cogs),
    load_long_checks=lambda: LongChecks(lambda: [{"size": size, "teeth": 20} for size in SIZES]),
)


@pytest.fixture
def with_cogs(monkeypatch):
    monkeypatch.setitem(FAMILIES, COG.kind, COG)


@pytest.mark.slow
@pytest.mark.usefixtures("with_cogs")
class TestANewFamily:
    def test_has_a_command(self, run):
        assert "A toy cog." in run("--help").out
        assert "For example: geomgen cog large --teeth 20 -o c.dxf" in run("cog --help").out
        assert "Did you mean cog?" in run("cgo").err
        made = run("cog large -z 20 -o c.dxf --json").json
        assert (made["kind"], made["tip_diameter"], made["files"]) == ("cog", pytest.approx(57.2), ["c.dxf"])

    def test_has_part_files_and_phrases(self, run):
        run("cog large -z 20 -o c.toml")
        assert geomgen.load("c.toml") == Cog(size="large", teeth=20)
        assert geomgen.parse("cog 20 teeth size=large") == Cog(size="large", teeth=20)

    def test_has_a_catalogue(self, run):
        assert "The sizes of cog." in run("list --help").out
        assert run("list cogs la --json").json == {"cogs": [{"name": "large", "module": 2.6}]}
        assert "2 cogs" in run("list cogs").out

    def test_is_identified(self, run):
        found = run("identify cog --teeth 20 --tip-diameter 57.2 --json").json
        assert (found["candidates"][0]["name"], found["searched"]) == ("large cog", ["both cogs"])

    def test_is_recognized(self, written):
        (found,) = geomgen.recognize(written(Cog(size="large", teeth=20))).parts
        best = found.candidates[0]
        assert (found.sure, best.kind, best.inputs) == (True, "cog", {"size": "large", "teeth": 20})

    def test_is_swept(self):
        cases = [case for case in sweep.catalogue() if case[0] == "cog"]
        assert len(cases) == 2
        assert max(sweep.check((cases[0], False)).values()) < sweep.TOLERANCE


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_an_entry_agrees_with_its_part(family, run):
    assert family.part.kind == family.kind
    assert not family.positional or family.positional in fields.declared(family.part)
    assert type(geomgen.parse(family.example)) is family.part
    for arguments in family.command_examples:
        without_file = arguments.partition(" -o ")[0]
        assert run(f"{family.kind} {without_file}").status == 0


def test_a_designation_may_give_a_joint(run):
    assert run("spline '45x2x21x9H 8f' --json").json["kind"] == "pair"


def test_the_long_checks_can_make_every_series_of_joints():
    for series in joints.all_series():
        assert joints.overlap(series.make, min(series.inputs, key=str)) == 0


def test_an_inch_designation_is_answered_in_inches(run):
    assert "Ø0.8000in" in run("spline 'SAE B' --bore 0.8in").err
    assert "Ø20.320" in run("spline 'SAE B' --bore 0.8in --units mm").err
    assert "Ø50.000," in run("spline W45x2x21x9g --bore 50").err


def test_a_family_is_declared_without_loading_it():
    script = "import sys, geomgen.families.registry; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not [name for name in loaded if name.startswith(("geomgen.parts", "geomgen.dimensions"))]


def _compared_texts(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare | ast.MatchValue):
            yield from (part.value for part in ast.walk(node) if isinstance(part, ast.Constant))


def _imported_modules(tree):
    return {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}


@pytest.mark.parametrize("layer", UPPER_LAYERS)
def test_no_upper_layer_tells_one_family_from_another(layer):
    """This reads the list, so it covers a family that the layer check has not been told of."""
    own_modules = {
        module for family in FAMILIES.values() for module in (family.load_part.__module__, family.part.__module__)
    }
    for path in (ROOT / "geomgen" / layer).rglob("*.py"):
        tree = ast.parse(path.read_text("utf-8"))
        assert not FAMILIES.keys() & set(_compared_texts(tree)), path
        assert not own_modules & _imported_modules(tree), path
