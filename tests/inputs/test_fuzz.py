"""Whatever the parsers are fed, only our own errors may come out."""

import random

import pytest

from tests.fuzzing import TARGETS, attempt

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("target", TARGETS)
def test_only_our_own_errors(target, tmp_path):
    generator = random.Random(1)
    accepted = [attempt(target, generator, tmp_path) for _ in range(250)]
    assert any(accepted)
    assert not all(accepted)
