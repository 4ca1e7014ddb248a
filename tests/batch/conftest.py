from concurrent.futures import ThreadPoolExecutor

import pytest

import geomgen


@pytest.fixture
def build(tmp_path):
    def from_source(source, **options):
        if isinstance(source, str):
            text = source
            source = tmp_path / "parts.csv"
            source.write_text(text, encoding="utf-8")
        with ThreadPoolExecutor(1) as executor:
            return geomgen.build(source, tmp_path / "out", executor=executor, **{"format": "toml"} | options)

    return from_source
