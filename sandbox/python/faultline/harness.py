"""Runs one job in this interpreter and reports each step as it ends. Both back ends use it.

Limits are enforced from outside. When one ends the interpreter, the job is sent again with
`start` set to the next test.
"""

from __future__ import annotations

import ast
import contextlib
import functools
import importlib
import os
import random
import re
import site
import sys
import time
import unittest
import warnings
from json import dumps, loads
from types import CodeType, ModuleType
from typing import Any, Callable

from . import as_main, collect, suite
from .call_log import CallLog
from .failures import PRELUDE, PROGRAM, SUITE, SuiteError, describe, remember, trim
from .guard import Guard, install
from .rebind import PROGRAM_MODULE
from .stderr_log import StderrLog

COMMON_MODULES = (
    "binascii bisect collections copy dataclasses functools heapq itertools math numbers operator "
    "pickle re string typing"
)
VALUE_LIMIT = 2**16
HARNESS_FRAMES = 20
WARM_UP_JOB = {
    "kind": "suite",
    "start": 0,
    "entryPoint": "f",
    "program": "def f(): return [1]",
    "suite": "class T(unittest.TestCase):\n def test(self): self.assertEqual(f(), [1])\nassert f()",
}

Job = dict[str, Any]
Report = Callable[..., None]


def warm_up() -> None:
    """Does once what every job would otherwise repeat."""
    for name in COMMON_MODULES.split():
        importlib.import_module(name)
    site.setquit()
    install()
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(1000 + HARNESS_FRAMES)
    sys.argv[:] = [PROGRAM_MODULE]
    os.environ.clear()
    _run_warm_up_jobs()


def _run_warm_up_jobs() -> None:
    """Runs a dummy job, so that Python specialises its bytecode once and not in every child."""
    main, module = unittest.main, sys.modules[collect.MODULE]
    for _ in range(10):
        run(dumps(WARM_UP_JOB), len)
    unittest.main, sys.modules[collect.MODULE] = main, module
    del sys.modules[PROGRAM_MODULE]


def run(request: str | bytes, send: Callable[[str], object]) -> None:
    def report(event: str, **fields: object) -> None:
        for stream in (sys.stdout, sys.stderr, sys.__stdout__):
            with contextlib.suppress(Exception):
                stream.flush()  # type: ignore[union-attr]
        send(dumps({"event": event, **fields}))

    job: Job = loads(request)
    random.seed(0)
    guard = Guard(job.get("suite", ""))
    if job.get("trace"):
        guard.log = CallLog(job["entryPoint"])
    stderr = StderrLog()
    tests = PREPARE[job["kind"]](job, guard, report)
    # What the program writes as it loads, it would write in a run of any one test.
    on_loading = stderr.text
    if tests is not None:
        lines = [test.lines for test in tests] if guard.log else []
        report("plan", names=[test.name for test in tests], lines=lines)
        # A test draws the same numbers whichever tests ran before it, unless the code sets a seed.
        is_seeded = job["kind"] == "suite" and "seed(" in job["suite"] + job["program"]
        for test in tests[job["start"] :]:
            if not is_seeded:
                random.seed(0)
            stderr.text = on_loading
            result = _run_test(test, guard)
            report("test", **result, **({"stderr": stderr.text} if stderr.text else {}))
    report("done")


def _run_test(test: suite.Test, guard: Guard) -> dict[str, object]:
    guard.begin_test()
    began = time.perf_counter()
    result: dict[str, object]
    try:
        value = test.run()
        result = {"status": "passed", **({"value": value} if isinstance(value, str) else {})}
    except unittest.SkipTest:
        result = {"status": "skipped"}
    except BaseException as error:
        result = {**describe(error)}
        if guard.log and "suite_lines" in vars(error):
            result["lines"] = vars(error)["suite_lines"]
    if guard.trick is not None:
        result = {"status": "failed", "message": guard.trick}
    if guard.log:
        if result["status"] != "passed":
            result["calls"] = guard.log.calls
        guard.log.calls = []
    return {
        **result,
        "ms": round((time.perf_counter() - began) * 1000, 2),
        "reached": guard.reached,
    }


def _compile(job: Job) -> list[CodeType]:
    parts = []
    prelude = job.get("prelude") or ""
    if re.search(r"^[^#\n]*:\s*\Z", prelude[-500:], re.MULTILINE):
        prelude += "\n    pass"  # The prelude ends with the header of the function to write.
    for filename, source in ((PRELUDE, prelude), (PROGRAM, job["program"])):
        if source:
            remember(filename, source)
            parts.append(compile(source, filename, "exec", dont_inherit=True))
    return parts


def _load(parts: list[CodeType], name: str) -> dict[str, Any]:
    module = sys.modules[name] = ModuleType(name)
    for code in parts:
        exec(code, vars(module))
    return vars(module)


def _import_program(job: Job, report: Report) -> dict[str, Any] | None:
    report("loading", part="program")
    try:
        names = _load(_compile(job), PROGRAM_MODULE)
        entry = job.get("entryPoint")
        if entry is not None and not callable(names.get(entry)):
            raise NameError(f"the program does not define {entry}")
    except BaseException as error:
        report("unloadable", part="program", **{**describe(error), "status": "error"})
        return None
    return names


def _prepare_suite(job: Job, guard: Guard, report: Report) -> list[suite.Test] | None:
    entry = job["entryPoint"]
    try:
        report("loading", part="suite")
        remember(SUITE, job["suite"])
        tree = ast.parse(job["suite"], SUITE)
        names = _import_program(job, report)
        if names is None:
            return None
        report("loading", part="suite")
        return suite.load(tree, names, entry, guard)
    except BaseException as error:
        failure = {**describe(error), "status": "error"}
        if isinstance(error, SuiteError):
            failure["message"] = str(error)
        report("unloadable", part="suite", **failure)
        return None


def _prepare_calls(job: Job, guard: Guard, report: Report) -> list[suite.Test] | None:
    names = _import_program(job, report)
    if names is None:
        return None

    def evaluate(call: str) -> str:
        return trim(repr(eval(call, names)), VALUE_LIMIT)

    return [suite.Test(call, functools.partial(evaluate, call)) for call in job["calls"]]


def _prepare_stdin(job: Job, guard: Guard, report: Report) -> list[suite.Test] | None:
    if (load := _compile_main(job, report)) is None:
        return None
    seed = job.get("firstSeed", 0)
    sys.argv[1:] = job.get("args", [])
    for name, text in job.get("files", {}).items():
        as_main.write_file(os.path.basename(name), text)
    return [
        suite.Test(f"input {i + 1}", functools.partial(as_main.on_input, load, text, seed + i))
        for i, text in enumerate(job["inputs"])
    ]


def _prepare_dialogue(job: Job, guard: Guard, report: Report) -> list[suite.Test] | None:
    if (load := _compile_main(job, report)) is None:
        return None
    if "case" in job:
        return [suite.Test("judge", functools.partial(as_main.as_judge, load, job["case"]))]
    return [suite.Test("program", functools.partial(as_main.as_player, load))]


def _compile_main(job: Job, report: Report) -> as_main.Load | None:
    report("loading", part="program")
    try:
        return functools.partial(_load, _compile(job), "__main__")
    except Exception as error:
        report("unloadable", part="program", **describe(error))
        return None


PREPARE = {
    "suite": _prepare_suite,
    "calls": _prepare_calls,
    "stdin": _prepare_stdin,
    "dialogue": _prepare_dialogue,
}
