"""The papers' problems, on the wheels' engines and on those of the system."""

import os
from pathlib import Path

import pytest
from engines import require

import germkit as gk

SUITE = Path(__file__).parents[3] / "examples" / "suite"


def test_both_sets_of_engine_versions_give_the_papers_answers():
    pairs = [
        (gk.backends.Singular(), gk.backends.Singular("Singular")),
        (gk.backends.Macaulay2(), gk.backends.Macaulay2("M2")),
    ]
    for usual, on_path in pairs:
        if require(usual).version() == require(on_path).version():
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"one {usual.name} only")
    engines = ["singular", "singular=PATH", "macaulay2", "macaulay2=PATH"]
    report = gk.compare(SUITE, backends=[*engines, require("msolve"), "sympy"], workers=1)
    assert report.agree, str(report)
    versions = {(backend.name, backend.version()) for pair in pairs for backend in pair}
    for entry in report.entries:
        assert versions <= {
            (r.engine, r.engine_version) for r in entry.runs if r.status in ("answered", "skipped")
        }
