"""A program written against any release keeps working: today's code offers all that each record holds."""

import json
from pathlib import Path

import pytest

from tests.releases import offer

VARIADIC = "variadic keyword"
# Every release has refused a call without these, though its signature did not show that.
ALWAYS_NEEDED = {
    **dict.fromkeys(("Gear", "Rack", "Sprocket", "identify"), ("teeth",)),
    "size": ("teeth", "speed"),
    "stage": ("ratio", "center_distance"),
    "reducer": ("power", "output_speed", "ratio"),
}

pytestmark = pytest.mark.parametrize(
    "record",
    [pytest.param(json.loads(path.read_text()), id=path.stem) for path in sorted(Path(__file__).parent.glob("*.json"))],
)


def losses(recorded, today, tolerance=0.0, place=""):
    """Where today's data lacks or contradicts the recorded data. It may hold more keys."""
    if isinstance(recorded, dict) and isinstance(today, dict):
        for key, value in recorded.items():
            yield from losses(value, today.get(key, "absent"), tolerance, f"{place}/{key}")
    elif isinstance(recorded, list) and isinstance(today, list) and len(recorded) == len(today):
        for index, pair in enumerate(zip(recorded, today, strict=True)):
            yield from losses(*pair, tolerance, f"{place}/{index}")
    elif today != (pytest.approx(recorded, abs=tolerance) if isinstance(recorded, float) else recorded):
        yield f"{place}: was {recorded}, is {today}"


def test_flags(record):
    assert not list(losses(record["commands"], offer.commands()))


def still_serves(name, key, was, now):
    """A parameter may gain a default. It may lose one only if leaving it out was an error all along."""
    return was in (now, now.split(" = ")[0]) or (was == f"{now} = None" and was_always_needed(name, key))


def was_always_needed(name, key):
    return key in ALWAYS_NEEDED.get(name, ())


def test_names(record):
    today = offer.names()
    for name, recorded in record["names"].items():
        was, now = recorded.get("parameters", {}), today[name].get("parameters", {})
        # `**keywords` may be spelled out. tests/test_interface.py checks that those are still the command's flags.
        had_keywords = VARIADIC in was.values()
        was = {key: how for key, how in was.items() if how != VARIADIC}
        assert not [key for key, how in was.items() if not still_serves(name, key, how, now.get(key, ""))], name
        needed = [key for key in now.keys() - was.keys() if " = " not in now[key]]
        assert all(had_keywords and was_always_needed(name, key) for key in needed), name
        for listed in ("bases", "attributes"):
            assert set(recorded.get(listed, ())) <= set(today[name].get(listed, ())), name


def test_results(record, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lost = []
    for line, recorded in record["results"].items():
        # A scan's figures are estimates, which a better fit may move by a fraction of a micrometre.
        tolerance = 2e-4 if recorded["json"].keys() & {"noise", "scale"} else 1e-6
        kept = {key: recorded[key] for key in ("status", "json")}
        lost += losses(kept, offer.result(line), tolerance, line)
    assert not lost
