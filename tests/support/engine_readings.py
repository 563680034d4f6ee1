"""What Singular and Macaulay2 themselves make of a file's text. One process reads many texts."""

import json
import os
import re
import shutil
import subprocess
from typing import NamedTuple

from engines import require

import germkit as gk


class Reading(NamedTuple):
    """Generators are lists of (coefficient, exponents).

    `order` holds the exponents of (1 + x_1 + ... + x_n)^3, greatest first.
    """

    variables: tuple
    characteristic: int
    order: list
    generators: list


_SINGULAR_LISTING = """
proc listing(ideal given) {
    short = 0;
    print("@ring " + string(char(basering)) + " " + varstr(basering));
    ideal all = (1 + sum(maxideal(1)))^3, given;
    int @k; poly @f;
    for (@k = 1; @k <= ncols(all); @k++) {
        print("@generator");
        for (@f = all[@k]; @f != 0; @f = @f - lead(@f)) {
            print("@term " + string(leadcoef(@f)) + " " + string(leadexp(@f)));
        }
    }
}
"""
_MACAULAY2_LOOP = """
listing := given -> (
    S := ring given;
    if not instance(given, Ideal) or not instance(S, PolynomialRing) then error "no ideal";
    print("@ring " | toString char S | " " | demark(",", toString \\ gens S));
    scan(prepend((1 + sum gens S)^3, flatten entries gens given), f -> (
        print "@generator";
        scan(listForm f, (e, q) -> print demark(" ", prepend("@term", toString \\ prepend(q, e))))
    ))
);
scan(texts, t -> (
    print "@text";
    try listing value(t | "\\nI") else print "? error";
    scan(keys User#"private dictionary", s -> try erase getGlobalSymbol s)
))
"""


def singular_readings(program, texts, folder):
    """For each text, the reading of its ideal `I`, or None if the engine reports an error."""
    lines = ['LIB "general.lib";', _SINGULAR_LISTING]
    for number, text in enumerate(texts):
        (folder / f"{number}.sing").write_text(text + "\n")
        lines += ['print("@text");', f'< "{number}.sing";', "listing(I);", "killall();"]
    return _readings([program, "-q", "--no-rc"], "\n".join([*lines, "quit;"]), texts, folder)


def macaulay2_readings(program, texts, folder):
    quoted = ",\n".join(json.dumps(text, ensure_ascii=False) for text in texts)
    (folder / "all.m2").write_text(f"texts := {{{quoted}}};{_MACAULAY2_LOOP}")
    return _readings([program, "--script", "all.m2"], "", texts, folder)


def _readings(command, script, texts, folder):
    options = {"capture_output": True, "text": True, "errors": "replace", "timeout": 200}
    done = subprocess.run(command, input=script, cwd=folder, **options)
    parts = done.stdout.split("@text\n")[1:]
    assert len(parts) == len(texts), (texts[len(parts) - 1], done.stderr[-500:])
    return [None if re.search(r"^ *\? ", part, re.M) else _parsed(part) for part in parts]


def _parsed(printed):
    prime, names = re.search(r"^@ring (\d+) (.*)", printed, re.M).groups()
    variables = tuple(map(_plain_name, re.split(r",(?![^(){}]*[)}])", names)))
    probe, *generators = [
        [
            (_plain_name(number), tuple(map(int, re.findall(r"\d+", rest))))
            for number, rest in re.findall(r"^@term (\S+)(.*)", part, re.M)
        ]
        for part in printed.split("@generator")[1:]
    ]
    return Reading(variables, int(prime), [m for _, m in probe], [g for g in generators if g])


def _plain_name(text):
    indexed = r"(?<=\w)_?[({](-?\d+(?:, ?-?\d+)*)[)}]"
    while found := re.search(indexed, text):
        indices = re.sub(", ?", "_", found[1]).replace("-", "m")
        text = f"{text[: found.start()]}_{indices}{text[found.end() :]}"
    return text


def agrees(text, ideal, theirs):
    """Generator for generator, except where the engine's choice of them is not defined."""
    ring = ideal.ring
    order = list(((1 + sum(ring.generators)) ** 3).terms())
    if theirs[:3] != (ideal.variables, ideal.characteristic, order):
        return False
    other = [
        sum(ring(number) * gk.Polynomial.from_terms(ring, {m: 1}) for number, m in terms)
        for terms in theirs.generators
    ]
    if other == list(ideal):
        return True
    if re.search(r"\b(?:std|groebner|interred|gb|groebnerBasis|trim|mingens)\b", text):
        return ideal.equals(gk.Ideal(other, ideal.ring))
    if re.search(r"\b(?:minor|simplify)\(", text):
        return {f.monic() for f in ideal} == {f.monic() for f in other}
    return False


def builds(backend, program):
    """The engine that germkit uses, and the system's if that is another."""
    used = gk.backends.get_backend(require(backend)).location()
    found = [used, shutil.which(program, path=os.defpath)]
    return list({os.path.realpath(path): path for path in found if path}.values())


def read_script(text, folder, suffix, name="I", **options):
    path = folder / f"script{suffix}"
    path.write_text(text)
    return gk.read_ideal(path, name=name, **options)


def readable(texts, folder, suffix):
    """Those that are not refused, and are small enough to compare. A refusal names its line."""
    kept = []
    for text in texts:
        try:
            ideal = read_script(text, folder, suffix)
        except gk.InputError as error:
            if not re.search(r": line \d+: ", str(error)):
                raise
        else:
            kept += [text] * (sum(map(len, ideal)) < 300 and all(f.degree() < 300 for f in ideal))
    return kept


def disagreements(texts, readings, folder, suffix):
    """The engine may stop at a statement that the ideal does not need; such a text is left out."""
    return [
        text
        for text, theirs in zip(texts, readings, strict=True)
        if theirs and not agrees(text, read_script(text, folder, suffix), theirs)
    ]
