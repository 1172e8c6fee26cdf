"""Seed loops of which `make test` runs the start, and `make test-long` the rest."""

import pytest


def each_seed(quick, every):
    """Run a test for each `seed` below `every`. Those from `quick` on are marked long."""
    later = [pytest.param(seed, marks=pytest.mark.long) for seed in range(quick, every)]
    return pytest.mark.parametrize("seed", [*range(quick), *later])
