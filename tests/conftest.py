import itertools
import json
from dataclasses import dataclass

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import geomgen
from geomgen.cli.app import app
from tests import judge

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture
def written(tmp_path):
    """Export a part, and return the file."""
    numbers = itertools.count()
    return lambda part, suffix="dxf", **options: geomgen.export(part, tmp_path / f"{next(numbers)}.{suffix}", **options)


@pytest.fixture
def cut(written):
    """Export a part as DXF, and return its contours as read back."""
    return lambda part, **options: judge.rings(written(part, **options))


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def invoke(line):
        result = CliRunner().invoke(app, line, catch_exceptions=False)
        return Outcome(result.exit_code, result.stdout, result.stderr)

    return invoke
