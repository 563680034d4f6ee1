"""A comparison as JUnit XML."""

from __future__ import annotations

from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ._records import legend, printable

if TYPE_CHECKING:
    from ._report import Comparison


def junit_document(report: Comparison) -> str:
    root = Element("testsuites")
    suite = SubElement(root, "testsuite", name=printable(report.title), timestamp=report.created)
    failed = {entry.name for entry in report.failures}
    total = 0.0
    for entry in report.entries:
        seconds = sum(run.seconds for run in entry.runs)
        total += seconds
        names = {"classname": printable(entry.task), "name": printable(entry.name)}
        case = SubElement(suite, "testcase", names, time=f"{seconds:.3f}")
        remarks = [printable(remark) for remark in entry.remarks]
        if entry.name in failed:
            tag = "failure" if entry.verdict in ("disagree", "changed") else "error"
            message = remarks[0] if remarks else entry.verdict
            SubElement(case, tag, type=entry.verdict, message=message).text = "\n".join(remarks)
        elif entry.verdict != "agree":
            SubElement(case, "skipped", message="; ".join([entry.verdict, *remarks]))
        lines = [*(f"{run.backend}: {run.brief}" for run in entry.runs), *legend([entry])]
        lines += [f"\n{file.command or file.file}\n{file.text}" for file in entry.scripts]
        SubElement(case, "system-out").text = printable("\n".join(lines))
    counts = {"tests": len(report.entries)}
    for key, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        counts[key] = len(suite.findall(f"testcase/{tag}"))
    for element in (root, suite):
        element.attrib |= {key: str(n) for key, n in counts.items()} | {"time": f"{total:.3f}"}
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
