"""How long a command goes on after its timeout, or after Ctrl-C.

    python benchmarks/stopping.py

The first column includes the start of Python, which `--version` shows alone. The target is 1 s.
"""

import shlex
import signal
import subprocess
import sys
import tempfile
import time

from measure import machine, print_table

COMMANDS = [
    "--version",
    """odes portrait "x'=-y+(x+y)^12" "y'=x+(x-y)^9" -o p.png""",
    'standard-basis "(x+1)^30000"',
    "monomial-basis x^120 y^120 z^120",
    'bifurcation transition "x^3+lam+a*x+(x+lam+a-b)^150"',
    'bifurcation diagrams "x^7+lam+a*x+b*x^2+c*x^3+d*x^4+e*x^5"',
]
TIMEOUT, SECONDS_BEFORE_CTRL_C = 1, 2


def start(words: list[str], folder: str) -> subprocess.Popen[bytes]:
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    return subprocess.Popen([sys.executable, "-m", "germkit", *words], cwd=folder, **quiet)


def row(command: str, folder: str) -> list[object]:
    words, begun = shlex.split(command), time.perf_counter()
    if command == "--version":
        start(words, folder).wait()
        return [f"`{command}`", time.perf_counter() - begun, ""]
    assert start([*words, "--timeout", str(TIMEOUT)], folder).wait() == 5
    overrun = time.perf_counter() - begun - TIMEOUT
    process = start(words, folder)
    time.sleep(SECONDS_BEFORE_CTRL_C)
    process.send_signal(signal.SIGINT)
    sent = time.perf_counter()
    assert process.wait() == 130
    return [f"`{command}`", overrun, time.perf_counter() - sent]


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would ignore it
    print(f"{machine()}\n")
    with tempfile.TemporaryDirectory() as folder:
        rows = (row(command, folder) for command in COMMANDS)
        print_table(["command", "past the timeout (s)", "past Ctrl-C (s)"], rows)


if __name__ == "__main__":
    main()
