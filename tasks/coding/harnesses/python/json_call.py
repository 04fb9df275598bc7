"""Calls a function on one case of APPS or LiveCodeBench, and compares its result as they do."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # common.py runs first, in this module.
    from common import (
        PROGRAM,
        Discard,
        Report,
        equals_everything,
        failed,
        load_module,
        passed,
        raised,
        read_settings,
        send_report,
        show,
        show_call,
    )


def main() -> None:
    settings, case = read_settings(), json.load(sys.stdin)
    sys.stdout = Discard()
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    entry = settings["entryPoint"]
    try:
        if "function" not in settings:
            parts = [("<prelude>", settings["prelude"]), (PROGRAM, settings["program"])]
            names = load_module("solution", parts)
            if "Solution" not in names and entry not in names:
                raise NameError(f"the program does not define {settings['wanted']}")
            settings["function"] = (
                getattr(names["Solution"](), entry) if "Solution" in names else names[entry]
            )
    except BaseException as error:
        send_report({"unloadable": raised("", error)})
    else:
        send_report([run_case(settings, case)])


def run_case(settings: dict[str, Any], case: dict[str, str]) -> Report:
    name, is_apps = case["name"], settings["comparison"] == "apps"

    def read(text: str) -> Any:
        value = json.loads(text)
        return with_integer_keys(value) if is_apps else value

    def arguments() -> list[Any]:
        return [read(line) for line in case["input"].split("\n") if line.strip()]

    expected = read(case["output"])
    try:
        got = settings["function"](*arguments())
        got = list(got) if isinstance(got, tuple) else got
        is_right = apps_accepts(got, expected) if is_apps else got == expected
        if is_right and not equals_everything(got):
            return passed(name)
    except BaseException as error:
        return raised(name, error, f"  on {show_call(settings['entryPoint'], arguments())}")
    call = show_call(settings["entryPoint"], arguments())
    return failed(name, f"{call} gave {show(got)}, expected {show(expected)}")


def with_integer_keys(value: Any) -> Any:
    """JSON has turned a dict's integer keys into text, and APPS turns them back."""
    try:
        return {int(key): item for key, item in value.items()}
    except (AttributeError, ValueError):
        return value


def apps_accepts(got: Any, expected: Any) -> bool:
    """APPS wraps most expected values in a list, but not all."""
    if got == expected:
        return True
    if not isinstance(expected, list) or not expected:
        return False
    if isinstance(got, list) and got and isinstance(got[0], tuple):
        got = [list(item) for item in got]
    return bool(got in (expected[0], with_integer_keys(expected[0])))
