"""A build loses nothing of the user's, and leaves nothing outdated looking current."""

from pathlib import Path

import pytest

import geomgen
from geomgen.units import showing

GEAR = 'kind = "gear"  # mine\nmodule = 2\nteeth = 20\n'


def build(run, *rows):
    Path("parts.csv").write_text("\n".join(["name,kind,module,teeth", *rows]))
    return run("build parts.csv --format toml --jobs 1")


def names(folder="out"):
    return sorted(path.name for path in Path(folder).iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("bad", ["a,gear,2,1", "a,gaer,2,20"])
def test_a_failed_row_has_its_earlier_files_set_aside(bad, run):
    for teeth in (20, 21):
        build(run, f"a,gear,2,{teeth}", "b,gear,2,30")
        outcome = build(run, bad, "b,gear,2,30")
    assert (outcome.status, names()) == (1, ["a.toml.old", "a.toml.old2", "b.toml", "summary.csv"])
    assert [geomgen.load(f"out/a.toml.{old}").teeth for old in ("old", "old2")] == [20, 21]
    assert all(
        "a.toml is now a.toml.old2" in text for text in (outcome.err, Path("out/summary.csv").read_text("utf-8"))
    )


def test_what_is_not_the_failed_rows_own_stays(run):
    for _ in range(2):
        build(run, "a,gear,2,20", "a,gaer,2,20")
    assert names() == ["a.toml", "summary.csv"]
    Path("out/a.toml").write_text("kind = gear")
    assert (run("build out --format toml").status, names()) == (1, ["a.toml", "summary.csv"])


@pytest.mark.parametrize(
    "line",
    [
        "build a.toml -o a.toml",
        "build a.toml -o b.svg -o out/../a.toml",
        "build a.toml -o link.svg",
        "pair out/b.toml a.toml -o link.svg",
        "overlay a.toml -o link.svg",
        "build a.toml --format toml --out-dir .",
        "build out/a.toml --format toml",
        "build b.toml --format toml",
    ],
)
def test_no_command_overwrites_what_it_reads(line, run):
    Path("out").mkdir()
    for name in ("a.toml", "out/b.toml"):
        Path(name).write_text(GEAR)
    for link, name in (("link.svg", "a.toml"), ("out/a.toml", "../a.toml"), ("b.toml", "out/b.toml")):
        Path(link).symlink_to(name)
    outcome = run(line)
    assert (outcome.status, "being read" in outcome.err or "over the input" in outcome.err) == (2, True)
    assert [Path(name).read_text() for name in ("a.toml", "out/a.toml", "out/b.toml")] == [GEAR] * 3


def test_messages_are_in_inches_only_where_they_are_printed(run):
    Path("parts.csv").write_text("kind,module,teeth,bore,units\ngear,2,20,50mm,in\n")
    in_python = geomgen.build("parts.csv", units="in", jobs=1)[0].error
    with showing("in"):
        in_json = run("build parts.csv --units in --json").json["parts"][0]["error"]
        printed = run("build parts.csv --units in").err
    assert in_json == in_python
    assert ("Ø50" in in_python, "Ø1.9685in" in printed) == (True, True)
