"""Makes new inputs from known ones by small changes that keep their types."""

from __future__ import annotations

import ast
import contextlib
import json
import random
import sys
from typing import Any

MAX_INPUT_LENGTH = 2000
TRIES_PER_MUTATION = 20


class Mutator:
    def __init__(self, sources: list[str], seed: str) -> None:
        self.random = random.Random(seed)
        constants = [value for source in sources for value in _constants(source)]
        numbers = [c for c in constants if type(c) in (int, float) and abs(c) < 1e18]
        self.integers = [int(c) + step for c in numbers for step in (-1, 0, 1)]
        self.floats = [float(c) for c in numbers]
        self.texts = [c for c in constants if isinstance(c, str) and 0 < len(c) <= 30]

    def change(self, value: Any, peer: Any) -> Any:
        """Mutates `value`. `peer`, the same argument of another input, supplies parts to splice."""
        choose = self.random.choice
        if isinstance(value, bool):
            return not value
        if isinstance(value, int):
            near = [0, 1, -1, value + 1, value - 1, -value, value // 2, 2 * value]
            return choose(self.integers if self.integers and self.random.random() < 0.3 else near)
        if isinstance(value, float):
            return choose([0.0, 1.0, -1.0, value + 1, value - 0.5, -value, *self.floats[:4]])
        if isinstance(value, complex):
            return complex(self.change(value.real, 0.0), self.change(value.imag, 0.0))
        peer = peer if type(peer) is type(value) else value
        if isinstance(value, str):
            return self._mutate_text(value, peer)
        if isinstance(value, (list, tuple)):
            return type(value)(self._mutate_items(list(value), list(peer)))
        if isinstance(value, set):
            return set(self._mutate_items(sorted(value, key=repr), sorted(peer, key=repr)))
        if isinstance(value, dict):
            return dict(self._mutate_items(list(value.items()), list(peer.items())))
        return value

    def _mutate_text(self, text: str, peer: str) -> str:
        if self.random.random() < 0.6:
            return "".join(self._reshape(list(text), list(peer)))
        at = self.random.randint(0, len(text))
        word = self.random.choice(self.texts or [" "])
        return self.random.choice(
            [text.upper(), text.lower(), text.swapcase(), word, text[:at] + word + text[at:]]
        )

    def _mutate_items(self, items: list[Any], peer: list[Any]) -> list[Any]:
        if not items or self.random.random() < 0.5:
            return self._reshape(items, peer)
        at = self.random.randrange(len(items))
        return [*items[:at], self.change(items[at], self.random.choice(items)), *items[at + 1 :]]

    def _reshape(self, items: list[Any], peer: list[Any]) -> list[Any]:
        at = self.random.randrange(len(items) or 1)
        one, before, after = items[at : at + 1], items[:at], items[at + 1 :]
        spliced = before + peer[self.random.randint(0, len(peer)) :]
        shapes = [[], one, before + one + one + after, items[::-1], before + after, spliced]
        with contextlib.suppress(TypeError):
            shapes.append(sorted(items))
        return self.random.choice(shapes)


def _constants(source: str) -> list[Any]:
    with contextlib.suppress(SyntaxError, ValueError, RecursionError, MemoryError):
        nodes = list(ast.walk(ast.parse(source)))
        # Skip docstrings: an input built from one could leak it in a counterexample.
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        return [n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings]
    return []


def mutations(inputs: list[str], sources: list[str], count: int, seed: str) -> list[str]:
    short = [text for text in inputs if len(text) <= MAX_INPUT_LENGTH] or [min(inputs, key=len)]
    known = [ast.literal_eval(f"[{text}]") for text in short]
    mutator = Mutator(sources, seed)
    taken = {*inputs, *(", ".join(map(repr, args)) for args in known)}
    found: list[str] = []
    for _ in range(count * TRIES_PER_MUTATION):
        args, peer = list(mutator.random.choice(known)), mutator.random.choice(known)
        with contextlib.suppress(TypeError, ValueError, IndexError, SyntaxError):
            for _ in range(mutator.random.choice((1, 1, 2, 3))):
                at = mutator.random.randrange(len(args))
                args[at] = mutator.change(args[at], peer[at])
            if (text := ", ".join(map(repr, args))) not in taken:
                ast.literal_eval(f"[{text}]")  # Infinity has no literal.
                taken.add(text)
                found.append(text)
        if len(found) == count:
            break
    return found


if __name__ == "__main__":
    json.dump(mutations(**json.load(sys.stdin)), sys.stdout)
