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
WASM_SLOWDOWN = 3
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
    """Returns, for each input: the reference's time, and its result's pickle or else its digest."""
    entries = []
    for args in inputs:
        began = time.process_time()
        value = reference(*args)
        seconds = time.process_time() - began
        digest = Digest(value)
        is_kept = digest.size <= LONGEST_KEPT
        entries.append((seconds, is_kept, digest.start if is_kept else digest.hash.digest()))
    return base64.b64encode(pickle.dumps(entries)).decode()


class Checker:
    def __init__(
        self,
        settings: dict[str, Any],
        function: Function,
        read_inputs: Callable[[], list[list[Any]]],
    ) -> None:
        self.settings, self.function, self.read_inputs = settings, function, read_inputs
        self.atol: float = settings["atol"]
        self.oracle = ORACLES[settings.get("oracle", "")]
        self.spare: list[list[Any]] = []
        self.reference: Function | None = None
        self.slowdown = WASM_SLOWDOWN if sys.platform == "emscripten" else 1
        # WebAssembly has no timers, so there a call that is too slow is noticed when it ends.
        self.set_timer: Callable[[float], object] = lambda seconds: None
        if self.slowdown == 1:
            signal.signal(signal.SIGPROF, self.interrupt)
            self.set_timer = lambda seconds: signal.setitimer(signal.ITIMER_PROF, seconds)

    @staticmethod
    def interrupt(*_: object) -> NoReturn:
        raise OutOfTime

    def run(self) -> list[Report]:
        """Returns a report for each base input, and one for all the plus inputs."""
        entries = pickle.loads(base64.b64decode(self.settings["expected"]))
        is_plus, reports = self.settings["part"] == "hidden", []
        for index, (args, entry) in enumerate(zip(self.read_inputs(), entries)):
            name = f"{'plus' if is_plus else 'base'} input {index + 1}"
            failure = self.check(name, index, args, *entry)
            if failure or not is_plus:
                reports.append(failure or passed(name))
            if failure and (is_plus or self.settings["stop"] or failure["status"] == "timeout"):
                break
        return reports or [passed("plus inputs")]

    def check(
        self, name: str, index: int, args: list[Any], seconds: float, is_kept: bool, data: bytes
    ) -> Report | None:
        limit = max(self.settings["seconds"] * self.slowdown, TIME_FACTOR * seconds)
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
            expected, is_right = got, True
        else:
            expected = pickle.loads(data) if is_kept else self.run_reference(index)
            is_right = False
        if self.atol == 0 and is_floats(expected):
            self.atol = 1e-6
        if is_right or self.accepts(args, got, expected):
            return None
        return failed(name, f"{self.call(index)} gave {show(got)}, expected {show(expected)}")

    def accepts(self, args: list[Any], got: Any, expected: Any) -> bool:
        try:
            if self.oracle(args, got, expected, self.atol):
                return not equals_everything(got)
            is_numeric = self.atol != 0 and self.settings.get("oracle") != "root"
            return is_numeric and type(got) is type(expected) and is_close(got, expected, self.atol)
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
