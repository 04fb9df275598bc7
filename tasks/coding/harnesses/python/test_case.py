"""Runs BigCodeBench's `TestCases` class, in one module with the program."""

from __future__ import annotations

import os
import sys
import unittest
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # common.py runs first, in this module.
    from common import (
        PROGRAM,
        Discard,
        Report,
        load_module,
        passed,
        raised,
        read_settings,
        send_report,
    )


class Results(unittest.TestResult):
    """Keeps each test's first failure. A skipped test passes."""

    def __init__(self) -> None:
        super().__init__()
        self.reports: dict[str, Report] = {}

    def startTest(self, test: unittest.TestCase) -> None:
        self.reports[name_of(test)] = passed(name_of(test))

    def addError(self, test: unittest.TestCase, err: Any) -> None:
        name = name_of(test)
        if self.reports.get(name, passed(name))["status"] == "passed":
            self.reports[name] = raised(name, err[1])

    addFailure = addError

    def addSubTest(self, test: unittest.TestCase, subtest: unittest.TestCase, err: Any) -> None:
        if err is not None:
            self.addError(test, err)


def name_of(test: unittest.TestCase) -> str:
    return test.id().removeprefix("__test__.")


def main() -> None:
    settings = read_settings()
    sys.stdout = sys.stderr = Discard()
    parts = [
        ("<prelude>", settings["prelude"]),
        (PROGRAM, settings["program"]),
        ("<tests>", settings["tests"]),
    ]
    # Tests patch `os` and `json`, and do not always restore them, so the report keeps its own.
    saved = [(module, dict(vars(module))) for module in (os, sys.modules["json"])]
    results = Results()
    report: object
    try:
        names = load_module(
            "__test__", parts, os=os, sys=sys, environ=os.environ, __file__="__test__.py"
        )
        suite = unittest.TestLoader().loadTestsFromTestCase(names["TestCases"])
    except BaseException as error:
        report = {"unloadable": raised("", error)}
    else:
        suite.run(results)
        report = list(results.reports.values()) or [passed("TestCases")]
    for module, original in saved:
        vars(module).update(original)
    send_report(report)
