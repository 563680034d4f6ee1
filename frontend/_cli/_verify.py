"""`germkit verify`, and the option that writes what it reads."""

from __future__ import annotations

import click

from .._certificates import Certificate
from .._certificates import verify as verify_file
from .._questions._answer import Answer
from ..ir._json import document
from ._output import json_option, show_answer, tell

certificate_option = click.option(
    "--certificate", metavar="FILE", help="Save the answer with evidence, for germkit verify."
)


def save_certificate(path: str, certificate: Certificate) -> None:
    certificate.save(path)
    for claim in certificate.open:
        tell(f"note: the certificate does not prove that {claim}")


@click.command()
@click.argument("file")
@click.option("--timeout", type=float, metavar="SECONDS", help="Give up after this time.")
@json_option
def verify(file: str, timeout: float | None) -> None:
    """Check a result that was saved with --certificate, with no engine.

    \b
    Example: germkit radical x^2 --certificate r.json && germkit verify r.json
    """
    checked = verify_file(file, timeout=timeout)
    report = document("verification", valid=True, proved=checked.proved, open=checked.open)
    show_answer(Answer(checked, json=lambda: report))
