import os

import pytest
from engines import require
from hypothesis import HealthCheck, settings

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", derandomize=True, max_examples=40, **_COMMON)
settings.register_profile("explore", derandomize=False, max_examples=1000, **_COMMON)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))
os.environ.setdefault("MPLBACKEND", "Agg")


@pytest.fixture(params=["singular", "macaulay2", "msolve", "sympy"])
def any_backend(request):
    return require(request.param)


@pytest.fixture(params=["singular", "macaulay2", "sympy"])
def backend(request):
    """Each backend that does every task."""
    return require(request.param)


@pytest.fixture
def no_engines(monkeypatch):
    """The plain install, for this process and its children."""
    for name in ("SINGULAR", "MACAULAY2", "MSOLVE"):
        monkeypatch.setenv(f"GERMKIT_{name}", "/not/installed")
