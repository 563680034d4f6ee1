"""Every name, argument and flag of an earlier release still works."""

import json
from pathlib import Path

import click
import pytest
from release_interface import breaks, describe_germkit

import germkit as gk
from germkit._cli import main

RECORDS = sorted(Path(__file__).parent.glob("*/interface.json"))


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.parent.name)
def test_nothing_is_broken(record):
    assert breaks(json.loads(record.read_text()), describe_germkit()) == []


@pytest.fixture
def broken():
    """What the test's own changes to germkit have broken."""
    before = describe_germkit()
    return lambda: breaks(before, describe_germkit())


def test_a_removed_name_is_caught(broken, monkeypatch):
    monkeypatch.setattr(gk.maps, "__all__", [name for name in gk.maps.__all__ if name != "minors"])
    monkeypatch.delattr(gk.Ideal, "radical")
    monkeypatch.delattr(gk.Polynomial, "__pow__")
    gone = ["Ideal.radical", "Polynomial.__pow__", "ir.Polynomial.__pow__", "maps.minors"]
    assert sorted(broken()) == [f"germkit.{name} is gone" for name in gone]


@pytest.mark.parametrize(
    ("replacement", "reasons"),
    [
        (lambda text, order=1, *, name=None, more=0: 0, []),
        (lambda text=0, order=1, name=None: 0, []),
        (lambda text, order=1, *, label=None: 0, ["the argument name is gone"]),
        (lambda text, order=2, *, name=None: 0, ["the default of order is no longer 1"]),
        (lambda text, order, *, name=None: 0, ["the default of order is no longer 1"]),
        (lambda text, *, order=1, name=None: 0, ["the argument order is now keyword_only"]),
        (lambda text, /, order=1, *, name=None: 0, ["the argument text is now positional_only"]),
        (lambda text, more=0, order=1, *, name=None: 0, ["the argument order has moved"]),
        (lambda text, order=1, *, name=None, more: 0, ["the argument more is new and required"]),
        (3, ["the function has become: attribute"]),
    ],
)
def test_a_changed_argument_is_caught(replacement, reasons, monkeypatch):
    monkeypatch.setattr(gk, "script", lambda text, order=1, *, name=None: 0)
    before = describe_germkit()
    monkeypatch.setattr(gk, "script", replacement)
    assert breaks(before, describe_germkit()) == [f"germkit.script: {r}" for r in reasons]


def test_a_lost_base_class_is_caught(broken, monkeypatch):
    monkeypatch.setattr(gk, "Timeout", type("Timeout", (gk.GermkitError,), {}))
    assert "germkit.Timeout: it is no TimeoutError any more" in broken()


def test_a_removed_flag_is_caught(broken, monkeypatch):
    command = main.get_command(None, "compare")
    kept = [p for p in command.params if "--junit" not in p.opts]
    monkeypatch.setattr(command, "params", [*kept, click.Option(["--owner"], required=True)])
    assert broken() == [
        "$ germkit compare --junit is gone",
        "$ germkit compare --owner is new and required",
    ]


def test_a_removed_command_is_caught(broken, monkeypatch):
    monkeypatch.delitem(main.get_command(None, "bifurcation").commands, "unfold")
    assert broken()[0] == "$ germkit bifurcation unfold is gone"
