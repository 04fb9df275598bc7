"""The native executor: a warm interpreter that forks a confined child for each job.

A request is one line, "SECONDS JOB". The answer is one line of JSON.
"""

from __future__ import annotations

import contextlib
import gc
import json
import os
import sys
from typing import NoReturn

from . import harness, scratch
from .confine import Confinement
from .failures import OUT_OF_MEMORY_EXIT
from .watch import Limits, Watch

REPORTS = 3


def main(settings: str) -> None:
    options = json.loads(settings)
    folder = options["scratch"]
    limits = Limits(options["memoryBytes"], options["outputBytes"], options["scratchBytes"])
    requests = os.fdopen(os.dup(0), "rb")
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.chdir(folder)
    try:
        harness.warm_up()
        confinement = Confinement(folder, limits)
        gc.freeze()  # Collections in a child would otherwise touch, and so copy, every page.
        answer = json.dumps({"python": sys.version.split()[0], "protections": confinement.names})
        while True:
            answers.write(answer.encode() + b"\n")
            answers.flush()
            del answer
            answer = _serve(requests.readline(), requests.fileno(), folder, limits, confinement)
            scratch.empty(folder)
    except (EOFError, BrokenPipeError):
        pass
    finally:
        with contextlib.suppress(FileNotFoundError):
            scratch.empty(folder)
            os.rmdir(folder)
    os._exit(0)


def _serve(
    line: bytes, requests: int, folder: str, limits: Limits, confinement: Confinement
) -> str:
    if not line.endswith(b"\n"):
        raise EOFError
    seconds, _, job = line.partition(b" ")
    token = os.urandom(8).hex().encode()
    (reports, stdout, stderr), writers = zip(os.pipe(), os.pipe(), os.pipe())
    pid = os.fork()
    if pid == 0:
        _run_child(job, token, writers, confinement)
    for writer in writers:
        os.close(writer)
    watch = Watch(pid, token, float(seconds), folder, limits)
    ending = watch.until_end(reports, stdout, stderr, requests)
    for reader in (reports, stdout, stderr):
        os.close(reader)
    rest = {"ending": ending, "stdout": watch.stdout.text(), "stderr": watch.stderr.text()}
    return f'{{"events": [{b",".join(watch.events).decode()}], {json.dumps(rest)[1:]}'


def _run_child(job: bytes, token: bytes, pipes: tuple[int, ...], walls: Confinement) -> NoReturn:
    try:
        reports, stdout, stderr = pipes
        os.dup2(stdout, 1)
        os.dup2(stderr, 2)
        walls.enter()
        os.dup2(reports, REPORTS)
        os.closerange(REPORTS + 1, 256)
        channel = os.fdopen(REPORTS, "wb")

        def send(event: str) -> None:
            channel.write(b"\n" + token + event.encode() + b"\n")
            channel.flush()

        harness.run(job, send)
    except MemoryError:
        os._exit(OUT_OF_MEMORY_EXIT)
    except BaseException as error:
        os.write(2, repr(error).encode())
    finally:
        os._exit(1)
