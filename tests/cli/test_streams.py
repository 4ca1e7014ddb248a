import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

import geomgen
from geomgen.cli.streams import as_printed

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
SHAFT = "spline W45x2x21x9g"


def shell(line, **settings):
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
    return subprocess.run(f'"{sys.executable}" -m geomgen {line}', shell=True, **settings)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize(
    ("line", "cause"), [(f"{SHAFT} >/dev/full", "No space left on device"), ("--version >&-", "it is closed")]
)
def test_a_lost_stdout_is_a_plain_error(line, cause):
    done = shell(line)
    assert (done.returncode, done.stderr.decode()) == (2, f"Error: Cannot write to standard output: {cause}.\n")


@posix_only
@pytest.mark.parametrize(
    ("line", "status"), [("--version", 0), ("list splines", 0), ("inspect profiles/shaft-W45.toml --over-pins 48.7", 1)]
)
def test_a_reader_that_has_gone_ends_the_job_in_silence_with_its_own_status(line, status):
    reading, writing = os.pipe()
    os.close(reading)
    done = shell(line, stdout=writing, cwd=Path(__file__).parents[2])
    os.close(writing)
    assert (done.returncode, done.stderr) == (status, b"")


@posix_only
def test_a_closed_stderr_keeps_errors_out_of_stdout():
    done = shell("gear --json 2>&-")
    assert (done.returncode, done.stdout) == (2, b"")


def test_a_table_in_cp1252_is_spelled_out_and_stays_aligned():
    lines = shell(SHAFT, env=os.environ | {"PYTHONIOENCODING": "cp1252"}).stdout.decode("cp1252").splitlines()
    angle = next(line for line in lines if line.startswith("Pressure angle"))
    assert (angle.split()[2:], len(angle)) == (["alpha", "30°"], len(lines[2]))
    assert "?" not in "".join(lines)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_every_symbol_in_the_source_has_a_spelling(encoding, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    files = (path for path in Path(geomgen.__file__).parent.rglob("*") if path.suffix in (".py", ".csv"))
    symbols = {letter for path in files for letter in path.read_text("utf-8") if not letter.isascii()}
    assert not [symbol for symbol in symbols if set(as_printed(symbol)) & set("?\\")]


def test_spellings(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    assert as_printed("Fα εα σlim Ω −0.1 1⅞ 5 µm Größe 歯") == (
        "F_alpha epsilon_alpha sigma_lim Omega -0.1 1 7/8 5 µm Größe \\u6b6f"
    )
