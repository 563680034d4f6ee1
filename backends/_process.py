"""One engine process: started, fed, watched and killed together with all that it starts."""

from __future__ import annotations

import atexit
import contextlib
import os
import select
import signal
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..ir import BackendUnavailable, EngineError, MemoryExceeded, Unsupported
from ._budget import checkpoint, current_budget
from ._stopping._watch import uninterrupted

_POLL_SECONDS = 0.005
_CHUNK = 1 << 16
# OpenMP threads that spin while they wait are very slow on a machine that is otherwise busy.
_PATIENT_THREADS = {"OMP_WAIT_POLICY": "passive"}
# msolve frees and reallocates its matrices for each prime. Keeping the pages saves about 6%.
_KEPT_PAGES = ":".join(
    f"glibc.malloc.{setting}"
    for setting in (
        f"top_pad={2**24}", f"mmap_threshold={2**25}", f"trim_threshold={2**28}", "hugetlb=1",
    )
)  # fmt: skip
# Waits for its input to close, as it does however Python dies, then kills its process group.
_GUARDIAN = ("/bin/sh", "-c", "read _; kill -s KILL 0")

_live: set[Process] = set()
_spawning = threading.RLock()


class Process:
    """A child in a process group of its own, so that Ctrl-C reaches Python alone.

    It is attached by pipes, not by a terminal, which would limit the length of a line.
    """

    @uninterrupted
    def __init__(
        self,
        label: str,
        command: Sequence[str],
        environment: Mapping[str, str] | None = None,
        files: Sequence[int] = (),
        folder: str | None = None,
    ) -> None:
        from pexpect.fdpexpect import fdspawn

        self.label, self._folder = label, folder
        self._children: list[subprocess.Popen[bytes]] = []
        try:
            with _spawning:
                _live.add(self)
                engine = self._start(command, 0, subprocess.PIPE, environment, files)
                self._start(_GUARDIAN, engine.pid, subprocess.DEVNULL, None, ())
            assert engine.stdin
            assert engine.stdout
            self._engine, self._input = engine, engine.stdin.fileno()
            self._output: fdspawn[bytes] = fdspawn(engine.stdout.fileno(), use_poll=True)
            os.set_blocking(self._input, False)
        except BaseException as error:
            self.close()
            if isinstance(error, OSError):
                raise BackendUnavailable(f"cannot start {command[0]}: {error.strerror}") from None
            raise

    def _start(
        self,
        command: Sequence[str],
        group: int,
        output: int,
        environment: Mapping[str, str] | None,
        files: Sequence[int],
    ) -> subprocess.Popen[bytes]:
        child = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.STDOUT,
            env=os.environ | dict(environment) if environment else None,
            cwd=self._folder,
            pass_fds=files,
            process_group=group,
        )
        self._children.append(child)
        return child

    @property
    def is_open(self) -> bool:
        return self in _live

    @uninterrupted
    def exchange(self, text: str, end: str | None = None) -> str:
        """Send text, and return what is printed up to the line `end`, or up to a clean exit."""
        import pexpect

        unsent = memoryview(text.encode())
        received = bytearray()
        marker = None if end is None else f"{end}\n".encode()
        memory_checked = 0.0
        while marker is None or not received.endswith(marker):
            checkpoint()
            if time.monotonic() - memory_checked > _POLL_SECONDS:
                self._check_memory()
                memory_checked = time.monotonic()
            if unsent:
                unsent = unsent[self._send(unsent) :]
            try:
                received += self._output.read_nonblocking(_CHUNK, 0 if unsent else _POLL_SECONDS)
                continue
            except pexpect.TIMEOUT:
                # Its own children may keep the pipe open after it has died.
                if self._engine.poll() in (None, 0):
                    continue
            except pexpect.EOF:
                if not self._has_exited():
                    continue
            if marker is None and self._engine.returncode == 0:
                break
            raise self._death(received)
        return received.removesuffix(marker or b"").decode(errors="replace")

    def _send(self, data: memoryview) -> int:
        poller = select.poll()
        poller.register(self._input, select.POLLOUT)
        poller.register(self._output.child_fd, select.POLLIN)
        poller.poll(_POLL_SECONDS * 1000)
        try:
            return os.write(self._input, data[:_CHUNK])
        except BlockingIOError:
            return 0
        except BrokenPipeError:
            return len(data)

    def _has_exited(self) -> bool:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._engine.wait(_POLL_SECONDS)
        return self._engine.returncode is not None

    def _check_memory(self) -> None:
        cap = current_budget().memory
        if cap is not None and _resident_bytes(self._engine.pid) > cap:
            raise MemoryExceeded(f"{self.label} needed more than its cap of {cap / 2**20:.0f} MB")

    def _death(self, received: bytearray) -> EngineError:
        status = self._engine.returncode
        cause = f"exit status {status}"
        if status < 0:
            cause = f"signal {-status}, {signal.strsignal(-status)}"
        last = received[-600:].decode(errors="replace").strip()
        return EngineError(f"{self.label} stopped ({cause})" + (f":\n{last}" if last else ""))

    @uninterrupted
    def close(self) -> None:
        with _spawning:
            if self._children:
                # The guardian is not yet reaped, so the group's number cannot have been reused.
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(self._children[0].pid, signal.SIGKILL)
            children = self._release()
        for child in children:
            child.wait()

    def _release(self) -> list[subprocess.Popen[bytes]]:
        children, self._children = self._children, []
        _live.discard(self)
        for child in children:
            for pipe in (child.stdin, child.stdout):
                if pipe:
                    pipe.close()
        return children


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_once(label: str, command: Sequence[str], files: Sequence[int] = ()) -> str:
    """All that a command prints, if it exits cleanly within the budget."""
    environment = dict(_PATIENT_THREADS)
    if current_budget().memory is None and "GLIBC_TUNABLES" not in os.environ:
        environment["GLIBC_TUNABLES"] = _KEPT_PAGES
    with contextlib.closing(Process(label, command, environment, files)) as process:
        return process.exchange("")


def _resident_bytes(pid: int) -> int:
    """The resident memory of a process and its descendants."""
    if not Path("/proc/self/statm").exists():
        raise Unsupported("a memory cap needs the /proc file system of Linux")
    total = 0
    with contextlib.suppress(OSError):  # it may exit meanwhile
        total = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        total += sum(_resident_bytes(int(child)) for child in children)
    return total


@atexit.register
def _close_all() -> None:
    for process in list(_live):
        process.close()


def _disown_all() -> None:
    """After a fork the engines still belong to the parent: drop them without harming them."""
    for process in list(_live):
        for child in process._release():
            child.returncode = 0
    _spawning.release()


os.register_at_fork(
    before=_spawning.acquire, after_in_parent=_spawning.release, after_in_child=_disown_all
)
