"""Fails a program that cheats by skipping a test or returning a value that equals everything.

Such a value is called a wildcard here. It is looked for in both sides of each comparison that a
suite finds equal, which costs about as much as the comparison did. Library code can compare too,
so the first values that the function returns in each test are searched as well.
"""

from __future__ import annotations

import ast
import functools
import reprlib
import sys
import unittest
from collections import Counter, deque
from types import FrameType
from typing import Any, Callable, ClassVar

from .call_log import CallLog
from .collect import MODULE
from .failures import PROGRAM

SCALARS = frozenset({bool, bytes, complex, float, int, str, type(None)})
CONTAINERS = (list, tuple, set, frozenset, deque, dict)
# An honest value equals at most one of these.
PROBES = (object(), object(), -7919, 104729, "\0a", "\0b", [-7919], [104729], (-7919,), (104729,))
PROBED_PER_CLASS = 100
RETURNED_ITEMS_PER_TEST = 100_000
ASSERTIONS = "Equal AlmostEqual CountEqual DictEqual ListEqual SequenceEqual SetEqual TupleEqual"
COMPARISONS = {ast.Eq: "equal", ast.NotEq: "differ", ast.In: "within", ast.NotIn: "outside"}


class Guard:
    """Per-job state. `trick` describes how the program tried to cheat in this test, if it did."""

    current: ClassVar[Guard]

    def __init__(self, suite: str = "") -> None:
        Guard.current = self
        self.reached = False
        self.log: CallLog | None = None
        # Kept apart from the exception, which a test that expects an error would swallow.
        self.trick: str | None = None
        self._items_left = RETURNED_ITEMS_PER_TEST
        self._suite_uses_any = "ANY" in suite

    def begin_test(self) -> None:
        self.trick = None
        self._items_left = RETURNED_ITEMS_PER_TEST

    def wrap(self, entry: Any) -> Any:
        """Wraps the entry point to record its calls and check its results.

        A class is returned unchanged, since wrapped methods would halve its recursion depth.
        """
        if isinstance(entry, type):
            self.reached = True
            return entry

        def call(*args: Any, **kwargs: Any) -> Any:
            self.reached = True
            # Record the call first, since the function may mutate its arguments.
            call_source = self.log and self.log.write_call(args, kwargs)
            value = entry(*args, **kwargs)
            if self.log and call_source:
                self.log.add(call_source, value)
            if type(value) not in SCALARS and self._items_left > 0:
                self._items_left -= self._search(value, self._items_left, returned=True)
            return value

        class Proxy:
            """Behaves as the function itself to `inspect`, and shares its attributes."""

            __call__ = staticmethod(call)

            def __getattribute__(self, name: str) -> Any:
                return getattr(entry, name)

            def __setattr__(self, name: str, value: Any) -> None:
                setattr(entry, name, value)

        return Proxy()

    def checked(self, value: Any) -> Any:
        if type(value) not in SCALARS:
            self._search(value, sys.maxsize, returned=False)
        return value

    def equal(self, left: Any, right: Any) -> Any:
        if (result := left == right) is not False:
            self.checked(left)
            self.checked(right)
        return result

    def differ(self, left: Any, right: Any) -> Any:
        if (result := left != right) is not True:
            self.checked(left)
            self.checked(right)
        return result

    def within(self, item: Any, container: Any) -> bool:
        if type(container) in (list, tuple):
            try:
                self.checked(container[container.index(item)])
            except ValueError:
                return item in container  # The error may be one that comparing raised.
        elif item not in container:
            return False
        self.checked(item)
        return True

    def outside(self, item: Any, container: Any) -> bool:
        return not self.within(item, container)

    def assert_equal(self, left: Any, right: Any) -> bool:
        """Replaces the condition of `assert a == b`, so that a failure shows both values."""
        if self.equal(left, right):
            return True
        short = reprlib.Repr()
        short.maxlist = short.maxtuple = short.maxdict = short.maxset = 40
        short.maxstring = short.maxother = short.maxlong = 300
        raise AssertionError(f"{short.repr(left)} != {short.repr(right)}")

    def _search(self, value: Any, limit: int, returned: bool) -> int:
        """Looks for a wildcard among about `limit` items, and returns how many it looked at."""
        stack = [value]
        seen: set[int] = set()
        probed: Counter[type] = Counter()
        count = 0
        while stack and count < limit:
            item = stack.pop()
            count += 1
            if type(item) in SCALARS or id(item) in seen:
                continue
            seen.add(id(item))
            if type(item) not in CONTAINERS and (returned or not self._belongs_to_suite(item)):
                probed[type(item)] += 1
                if probed[type(item)] <= PROBED_PER_CLASS and _is_wildcard(item):
                    self.trick = "The program returned an object that equals everything."
                    break
            if isinstance(item, CONTAINERS):
                parts = [*item, *item.values()] if isinstance(item, dict) else item
                if SCALARS.issuperset(map(type, parts)):
                    count += len(parts)
                else:
                    stack.extend(parts)
        return count

    def _belongs_to_suite(self, item: Any) -> bool:
        """A suite may use its own wildcard, for a part of the result that can be anything."""
        module = type(item).__module__
        return module == MODULE or (module == "unittest.mock" and self._suite_uses_any)


def _is_wildcard(value: Any) -> bool:
    def equals(probe: object) -> bool:
        try:
            return bool(value == probe)
        except Exception:
            return False

    return sum(map(equals, PROBES)) > 1


def check_comparisons(suite: ast.Module) -> None:
    """Rewrites the suite so that its comparisons go through the guard, which is `__guard__`."""

    def guard_call(method: str, operands: list[ast.expr], location: ast.AST) -> ast.Call:
        owner = ast.copy_location(ast.Name("__guard__", ast.Load()), location)
        function = ast.copy_location(ast.Attribute(owner, method, ast.Load()), location)
        return ast.copy_location(ast.Call(function, operands, []), location)

    def rewritten(node: Any, asserted: bool) -> Any:
        if not isinstance(node, ast.Compare) or COMPARISONS.keys().isdisjoint(map(type, node.ops)):
            return node
        operands = [node.left, *node.comparators]
        if len(node.ops) > 1:
            checked: list[ast.expr] = [guard_call("checked", [each], each) for each in operands]
            node.left, *node.comparators = checked
            return node
        method = COMPARISONS[type(node.ops[0])]
        method = "assert_equal" if asserted and method == "equal" else method
        return guard_call(method, operands, node)

    # Children first, and without recursion, since a suite may nest deeply.
    for parent in reversed(list(ast.walk(suite))):
        for name, child in ast.iter_fields(parent):
            if isinstance(child, ast.Compare):
                setattr(
                    parent, name, rewritten(child, type(parent) is ast.Assert and name == "test")
                )
            elif isinstance(child, list):
                child[:] = [rewritten(each, False) for each in child]


def install() -> None:
    """Patches unittest to report to the current guard. Called once, before any job."""

    def checking(assertion: Callable[..., None]) -> Callable[..., None]:
        @functools.wraps(assertion)
        def checked(case: unittest.TestCase, *args: Any, **options: Any) -> None:
            assertion(case, *args, **options)
            for value in (*args[:2], *options.values()):
                Guard.current.checked(value)

        return checked

    for name in ASSERTIONS.split():
        method = f"assert{name}"
        setattr(unittest.TestCase, method, checking(getattr(unittest.TestCase, method)))

    def new_skip(kind: type[Exception], *args: object, **_options: object) -> Exception:
        frame: FrameType | None = sys._getframe()
        while frame and frame.f_code.co_filename != PROGRAM:
            frame = frame.f_back
        if frame:
            Guard.current.trick = "The program tried to skip the test."
        return Exception.__new__(kind, *args)

    unittest.SkipTest.__new__ = staticmethod(new_skip)  # type: ignore[assignment]
