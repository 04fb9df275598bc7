"""Runs EvalPlus's reference to make the expected values, or a program to compare with them."""

from __future__ import annotations

import base64
import gc
import hashlib
import json
import pickle
import signal
import sys
import time
from typing import TYPE_CHECKING, Any, Callable, NoReturn

if TYPE_CHECKING:  # common.py and evalplus_inputs.py run first, in this module.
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
    from evalplus_inputs import CONVERSIONS, ORACLES, is_close, is_floats

TIME_FACTOR = 4
FLOAT_ATOL = 1e-6
# A larger expected value is kept as its digest, and made again if a result's digest differs.
LONGEST_KEPT = 4096

Function = Callable[..., Any]


class OutOfTime(BaseException):
    pass


class Digest:
    """Hashes a pickle as it is written, and keeps the pickle only if it is short."""

    def __init__(self, value: object) -> None:
        self.hash, self.size, self.start = hashlib.sha256(), 0, b""
        pickler = pickle.Pickler(self, 4)
        pickler.fast = True  # Without a memo, equal values of one type give equal pickles.
        pickler.dump(value)

    def write(self, data: bytes) -> None:
        self.hash.update(data)
        self.size += len(data)
        if self.size <= LONGEST_KEPT:
            self.start += data


def main() -> None:
    settings = read_settings()
    text = sys.stdin.read()
    sys.stdout = sys.stderr = Discard()

    def read_inputs() -> list[list[Any]]:
        """Each side reads its own copy, since a function may change its arguments."""
        limit = getattr(sys, "get_int_max_str_digits", lambda: 0)()
        set_limit = getattr(sys, "set_int_max_str_digits", lambda digits: None)
        set_limit(0)
        inputs = list(map(CONVERSIONS.get(settings.get("conversion"), list), json.loads(text)))
        set_limit(limit)
        gc.freeze()
        return inputs

    if "program" not in settings:
        send_report(make_expected(load_reference(settings), read_inputs()))
        return
    try:
        parts = [("<prelude>", settings["prelude"]), (PROGRAM, settings["program"])]
        function = load_module("solution", parts).get(settings["entryPoint"])
        if not callable(function):
            raise NameError(f"the program does not define {settings['entryPoint']}")
    except BaseException as error:
        send_report({"unloadable": raised("", error)})
    else:
        send_report(Checker(settings, function, read_inputs).run())


def load_reference(settings: dict[str, Any]) -> Function:
    names = load_module("reference", [("<reference>", settings["reference"])])
    function: Function = names[settings["entryPoint"]]
    if settings.get("oracle") == "not_none":
        return lambda *args: function(*args) is not None
    return function


def make_expected(reference: Function, inputs: list[list[Any]]) -> str:
    """Returns the index of the first result that is made of floats, and an entry for each input.

    An entry has the reference's time, and its result's pickle or else its digest.
    """
    entries = []
    first_floats = len(inputs)
    for index, args in enumerate(inputs):
        began = time.process_time()
        value = reference(*args)
        seconds = time.process_time() - began
        if index < first_floats and is_floats(value):
            first_floats = index
        digest = Digest(value)
        is_kept = digest.size <= LONGEST_KEPT
        entries.append((seconds, is_kept, digest.start if is_kept else digest.hash.digest()))
    return base64.b64encode(pickle.dumps((first_floats, entries))).decode()


class Checker:
    def __init__(
        self,
        settings: dict[str, Any],
        function: Function,
        read_inputs: Callable[[], list[list[Any]]],
    ) -> None:
        self.settings, self.function, self.read_inputs = settings, function, read_inputs
        self.first_floats, self.entries = pickle.loads(base64.b64decode(settings["expected"]))
        self.oracle = ORACLES[settings.get("oracle", "")]
        self.spare: list[list[Any]] = []
        self.reference: Function | None = None
        # WebAssembly has no timers, so there a call that is too slow is noticed when it ends.
        self.set_timer: Callable[[float], object] = lambda seconds: None
        if sys.platform != "emscripten":
            signal.signal(signal.SIGPROF, self.interrupt)
            self.set_timer = lambda seconds: signal.setitimer(signal.ITIMER_PROF, seconds)

    @staticmethod
    def interrupt(*_: object) -> NoReturn:
        raise OutOfTime

    def run(self) -> object:
        """Returns a report for each base input, and one for all the plus inputs.

        Once `pauseAfter` seconds have passed, it returns the index of the next input instead.
        """
        settings, inputs, began = self.settings, self.read_inputs(), time.process_time()
        is_plus, reports = settings["part"] == "hidden", []
        for index in range(settings.get("start", 0), len(inputs), settings.get("step", 1)):
            if "pauseAfter" in settings and time.process_time() - began > settings["pauseAfter"]:
                return index
            name = f"{'plus' if is_plus else 'base'} input {index + 1}"
            failure = self.check(name, index, inputs[index], *self.entries[index])
            if failure or not is_plus:
                reports.append(failure or passed(name))
            if failure and (is_plus or settings["stop"] or failure["status"] == "timeout"):
                break
        return reports or [passed("plus inputs")]

    def check(
        self, name: str, index: int, args: list[Any], seconds: float, is_kept: bool, data: bytes
    ) -> Report | None:
        limit = max(self.settings["seconds"], TIME_FACTOR * seconds)
        try:
            began = time.process_time()
            try:
                self.set_timer(limit)
                got = self.function(*args)
            finally:
                self.set_timer(0)
            if time.process_time() - began > limit:
                raise OutOfTime
        except OutOfTime:
            message = f"It did not finish within the time limit.\n  on {self.call(index)}"
            return failed(name, message, "timeout")
        except BaseException as error:
            return raised(name, error, f"  on {self.call(index)}")

        if not is_kept and self.has_digest(got, data):
            return None
        expected = pickle.loads(data) if is_kept else self.run_reference(index)
        atol = self.settings["atol"] or (FLOAT_ATOL if index >= self.first_floats else 0)
        if self.accepts(args, got, expected, atol):
            return None
        return failed(name, f"{self.call(index)} gave {show(got)}, expected {show(expected)}")

    def accepts(self, args: list[Any], got: Any, expected: Any, atol: float) -> bool:
        try:
            if self.oracle(args, got, expected, atol):
                return not equals_everything(got)
            is_numeric = atol != 0 and self.settings.get("oracle") != "root"
            return is_numeric and type(got) is type(expected) and is_close(got, expected, atol)
        except MemoryError:
            raise
        except Exception:
            return False  # A result of the wrong shape may make any of this raise.

    @staticmethod
    def has_digest(value: object, digest: bytes) -> bool:
        try:
            return Digest(value).hash.digest() == digest
        except Exception:
            return False

    def original(self, index: int) -> list[Any]:
        self.spare = self.spare or self.read_inputs()
        return self.spare[index]

    def call(self, index: int) -> str:
        return show_call(self.settings["entryPoint"], self.original(index))

    def run_reference(self, index: int) -> Any:
        self.reference = self.reference or load_reference(self.settings)
        return self.reference(*pickle.loads(pickle.dumps(self.original(index))))
