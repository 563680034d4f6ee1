"""`germkit backends`."""

from __future__ import annotations

import textwrap
from collections import defaultdict
from typing import Any

import click

from ..backends import Backend, Capability
from ..backends._selection import BACKENDS
from ..ir import BackendUnavailable
from ..ir._json import document
from ._options import json_option, show


@click.command()
@json_option
def backends() -> None:
    """Show the engines found, their versions and their capabilities."""
    found = {name: _status(backend) for name, backend in BACKENDS.items()}
    text = "\n\n".join(_describe(BACKENDS[name], status) for name, status in found.items())
    show(document("backends", backends=found), text)


def _status(backend: Backend) -> dict[str, Any]:
    capabilities = {task: vars(capability) for task, capability in backend.capabilities.items()}
    try:
        found = {"available": True, "version": backend.version(), "location": backend.location()}
    except BackendUnavailable as error:
        found = {"available": False, "problem": str(error)}
    return found | {"capabilities": capabilities}


def _describe(backend: Backend, status: dict[str, Any]) -> str:
    if status["available"]:
        title, lines = f"{backend.name} {status['version']}: {status['location']}", []
    else:
        title, lines = f"{backend.name}: missing", [status["problem"]]
    tasks: defaultdict[Capability, list[str]] = defaultdict(list)
    for task, capability in backend.capabilities.items():
        tasks[capability].append(task)
    for capability, names in tasks.items():
        orders = "degrevlex" if capability.orders == "degrevlex" else f"{capability.orders} orders"
        bits = capability.max_characteristic.bit_length() - 1
        lines.append(f"{orders}, Q and GF(p < 2^{bits}): {', '.join(names)}")
    wrapper = textwrap.TextWrapper(88, "  ", "    ", break_long_words=False, break_on_hyphens=False)
    return "\n".join([title, *map(wrapper.fill, lines)])
