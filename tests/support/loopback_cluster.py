"""A Dask scheduler and two workers that use 127.0.0.1 and nothing else."""

import asyncio
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import germkit as gk

HOST = "127.0.0.1"
LIFETIME = 120
OPTIONS = {
    "host": HOST,
    "port": 0,
    "protocol": "tcp",
    "dashboard": False,
    "dashboard_address": f"{HOST}:0",
}


def confine(patch):
    """Makes any use of another address an error, before a packet is sent."""

    def guarded(method):
        def call(self, address):
            assert self.family == socket.AF_UNIX or address[0] == HOST, address
            return method(self, address)

        return call

    for name in ("bind", "connect", "connect_ex"):
        patch(socket.socket, name, guarded(getattr(socket.socket, name)))


@contextmanager
def cluster(folder):
    """Yields the scheduler's address and the workers' processes."""
    environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(folder)}
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, __file__, *arguments]
            process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        address = start().stdout.readline().strip()
        assert address.startswith(f"tcp://{HOST}:")
        workers = [start(address), start(address)]
        assert all(worker.stdout.readline().startswith(f"tcp://{HOST}:") for worker in workers)
        yield address, workers


def colength(victim, marker, exponent):
    """Hangs on the worker that is to be killed, so that it dies in the middle of an item."""
    if os.getpid() == victim:
        Path(marker).touch()
        time.sleep(LIFETIME)
    return gk.Ideal([f"x^{exponent}", "y^2"]).quotient_dimension()


async def serve(address=None):
    from distributed import Scheduler, Worker

    node = Worker(address, nthreads=1, **OPTIONS) if address else Scheduler(**OPTIONS)
    await node
    print(node.address, flush=True)
    await asyncio.sleep(LIFETIME)
    os._exit(1)


if __name__ == "__main__":
    confine(setattr)
    asyncio.run(serve(*sys.argv[1:]))
