import re
from collections import defaultdict
from functools import partial
from typing import Callable

NAME = "[a-z0-9]{1,8}"
LINE = re.compile(
    f"(try )?(check|(?:add|retype) {NAME} (?:int|text|date)|(?:link|rename) {NAME} {NAME}"
    f"|(?:drop|save|rollback|release) {NAME})"
)


class Slot:
    """A name and its column, if any. Links point at slots, so a rename swaps two names."""

    def __init__(self) -> None:
        self.kind = ""
        self.target = self
        self.linked = False
        self.incoming: dict[str, int] = {}


class Schema:
    def __init__(self) -> None:
        self.slots: dict[str, Slot] = defaultdict(Slot)
        self.dangling = self.mismatched = 0
        self.undo: list[Callable[[], None]] = []
        self.savepoints: list[tuple[str, int]] = []
        self.named: dict[str, int] = defaultdict(int)

    def count(self, slot: Slot, sign: int) -> None:
        total = sum(slot.incoming.values())
        if slot.kind:
            self.mismatched += sign * (total - slot.incoming.get(slot.kind, 0))
        else:
            self.dangling += sign * total

    def attach(self, slot: Slot, sign: int) -> None:
        if slot.linked:
            target = slot.target
            target.incoming[slot.kind] = target.incoming.get(slot.kind, 0) + sign
            if not target.kind:
                self.dangling += sign
            elif target.kind != slot.kind:
                self.mismatched += sign

    def put(self, slot: Slot, kind: str, target: Slot, linked: bool) -> None:
        self.attach(slot, -1)
        self.count(slot, -1)
        slot.kind, slot.target, slot.linked = kind, target, linked
        self.count(slot, 1)
        self.attach(slot, 1)

    def change(self, slot: Slot, kind: str, target: Slot, linked: bool) -> None:
        self.undo.append(partial(self.put, slot, slot.kind, slot.target, slot.linked))
        self.put(slot, kind, target, linked)

    def swap(self, first: str, second: str) -> None:
        self.slots[first], self.slots[second] = self.slots[second], self.slots[first]

    def restore(self) -> None:
        while self.savepoints and len(self.undo) > self.savepoints[-1][1]:
            self.undo.pop()()

    def run(self, verb: str, name: str = "", other: str = "") -> None:
        if verb == "check":
            if self.dangling:
                raise NameError("dangling link")
            if self.mismatched:
                raise TypeError("link between different types")
        elif verb == "save":
            self.savepoints.append((name, len(self.undo)))
            self.named[name] += 1
        elif verb in ("rollback", "release"):
            if not self.named[name]:
                raise IndexError(name)
            while self.savepoints[-1][0] != name:
                self.named[self.savepoints.pop()[0]] -= 1
            if verb == "rollback":
                self.restore()
            else:
                self.named[self.savepoints.pop()[0]] -= 1
        else:
            self.alter(verb, name, other)

    def alter(self, verb: str, name: str, other: str) -> None:
        slot = self.slots[name]
        if verb == "add" and slot.kind:
            raise ValueError(name)
        if verb != "add" and not slot.kind:
            raise KeyError(name)
        if verb in ("add", "retype"):
            self.change(slot, other, slot.target, slot.linked)
        elif verb == "link":
            self.change(slot, slot.kind, self.slots[other], True)
        elif verb == "drop":
            self.change(slot, "", slot, False)
        elif self.slots[other].kind or any(self.slots[other].incoming.values()):
            raise ValueError(other)
        else:
            self.swap(name, other)
            self.undo.append(partial(self.swap, name, other))


def deferred_link_script(script: list[str]) -> dict[str, str]:
    """Keep running counts of the bad links, and a log of how to undo each change."""
    commands = []
    for line in script:
        match = LINE.fullmatch(line)
        if not match:
            raise SyntaxError(line)
        commands.append((match[1], match[2]))
    schema = Schema()
    for guarded, command in commands:
        try:
            schema.run(*command.split())
        except (ValueError, KeyError, IndexError, NameError, TypeError):
            if not guarded:
                raise
            if command == "check":
                schema.restore()
    names = {slot: name for name, slot in schema.slots.items()}
    return {
        name: f"{slot.kind}>{names[slot.target]}" if slot.linked else slot.kind
        for slot, name in names.items()
        if slot.kind
    }
