"""A comparison as one HTML page, which loads nothing and runs nothing."""

from __future__ import annotations

import base64
import html
import io
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._records import Entry, legend, printable

if TYPE_CHECKING:
    from ._report import Comparison

_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 sans-serif; color: #222; max-width: 72em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; margin: 1em 0 }
th, td { padding: 0.25em 0.7em; border-bottom: 1px solid #ddd; text-align: left }
.time { text-align: right }
td.time { white-space: nowrap }
small { display: block; color: #666 }
.good { color: #00694d } .open { color: #7a5b00 } .bad { color: #b03a00; font-weight: bold }
pre { background: #f5f5f5; padding: 0.6em; white-space: pre-wrap; word-wrap: break-word }
img { max-width: 100% }
</style>"""


def html_page(report: Comparison) -> str:
    failed = {entry.name for entry in report.failures}
    versions = {f"{r.engine} {r.engine_version}": 0 for e in report.entries for r in e.runs}
    about = f"{report.created}, germkit {report.germkit_version}. Backends: {', '.join(versions)}."
    headings = _tags("th", ["problem", "verdict"]) + _tags("th", report.backends, "time")
    rows, details = [], []
    for number, entry in enumerate(report.entries, 1):
        kind = "bad" if entry.name in failed else "good" if entry.verdict == "agree" else "open"
        name = _text(entry.name)
        if entry.remarks or entry.scripts:
            name = f'<a href="#problem-{number}">{name}</a>'
            details.append(_details(entry, number))
        name += _tags("small", [entry.task])
        verdict = _tags("td", [entry.verdict], kind)
        times = _tags("td", entry.briefs(report.backends), "time")
        rows.append(f"<tr><td>{name}</td>{verdict}{times}</tr>")
    parts = [
        _HEAD,
        _tags("title", [f"germkit compare: {report.title}"]),
        "</head>\n<body>",
        _tags("h1", [f"Comparison of {report.title}"]),
        _tags("p", [report.summary], "good" if report.passed else "bad"),
        _tags("p", [about, *report.notes]),
        f"<table>\n<tr>{headings}</tr>",
        *rows,
        "</table>",
        _tags("p", legend(report.entries)),
        "<h2>Times</h2>",
        f'<img alt="The times of the table, as a plot" src="{_picture(report)}">',
        *details,
        "</body>\n</html>\n",
    ]
    return "\n".join(parts)


def _details(entry: Entry, number: int) -> str:
    parts = [f'<h2 id="problem-{number}">{_text(f"{entry.name}: {entry.verdict}")}</h2>']
    parts.append(_tags("pre", entry.remarks))
    for file in entry.scripts:
        summary = _tags("summary", [file.command or file.file])
        parts.append(f"<details>{summary}{_tags('pre', [file.text])}</details>")
    return "\n".join(parts)


def _picture(report: Comparison) -> str:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the table shows what the font lacks
        report.plot().savefig(buffer, format="png", dpi=110, metadata={"Software": None})
    return f"data:image/png;base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _tags(tag: str, texts: Iterable[str], kind: str = "") -> str:
    opening = f'{tag} class="{kind}"' if kind else tag
    return "".join(f"<{opening}>{_text(text)}</{tag}>" for text in texts)


def _text(text: str) -> str:
    return html.escape(printable(text))
