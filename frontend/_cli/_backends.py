"""`germkit backends`."""

from __future__ import annotations

import os
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import click

from ..backends import Backend, Capability
from ..backends._external import ExternalBackend
from ..backends._probes import Finding, probe
from ..backends._selection import BACKENDS
from ..ir import BackendUnavailable
from ..ir._json import document
from ._output import json_option, show

_OUTCOMES = {
    "right": "germkit answers the probe rightly",
    "refused": "germkit refuses the probe",
    "wrong": "GERMKIT ANSWERS THE PROBE WRONGLY: do not use this engine",
}


@click.command()
@click.option("--check", is_flag=True, help="Try each installed engine for the known faults.")
@json_option
def backends(check: bool) -> None:
    """Show the engines found, their versions and their capabilities.

    With --check, the exit status is 1 if a fault reaches an answer of germkit.

    \b
    Example: germkit backends
    """
    if check:
        _check()
        return
    found = {name: _status(backend) for name, backend in BACKENDS.items()}
    text = "\n\n".join(_describe(BACKENDS[name], status) for name, status in found.items())
    show(document("backends", backends=found), text)


def _check() -> None:
    findings = {backend: list(probe(backend)) for backend in _installed()}
    entries, paragraphs = [], []
    for backend, found in findings.items():
        version, location = backend.version(), backend.location()
        probes = [
            finding._asdict() | {"fault": finding.fault.summary, "remedy": finding.fault.remedy}
            for finding in found
        ]
        entries.append(
            {"backend": backend.name, "version": version, "location": location, "probes": probes}
        )
        lines = [line for finding in found for line in _lines(finding)] or ["  no fault is known"]
        paragraphs.append("\n".join([f"{backend.name} {version}: {location}", *lines]))
    show(document("backends.check", engines=entries), "\n\n".join(paragraphs))
    if any(finding.outcome == "wrong" for found in findings.values() for finding in found):
        click.get_current_context().exit(1)


def _installed() -> list[Backend]:
    """The backends in use, and any other build of their engines on PATH."""
    found: dict[str, Backend] = {}
    for backend in BACKENDS.values():
        on_path = [type(backend)(backend._program)] if isinstance(backend, ExternalBackend) else []
        for build in (backend, *on_path):
            if build.is_available():
                found.setdefault(os.path.realpath(build.location()), build)
    return list(found.values())


def _lines(finding: Finding) -> Iterator[str]:
    fault = finding.fault
    news = " (not known in this version)" * (finding.present and not finding.listed)
    yield f"  {'present' if finding.present else 'absent '}  {fault.summary}{news}"
    if finding.present or finding.outcome != "right":
        yield f"           {_OUTCOMES[finding.outcome]}; {fault.remedy}"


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
