"""A word's effect is the types it needs on the stack and the types it leaves in their place.

Both are hashed ropes, broken by at most two holes: values that a swap moved and that the word
never pops. A call whose effect does not fit the stack is entered, to find its first fault.
"""

from __future__ import annotations

from typing import NamedTuple

MODULUS = 2**127 - 1
BASE = 0x3C6EF372FE94F82BA54FF53A5F1D36F1


class Rope(NamedTuple):
    size: int
    digest: int
    power: int
    halves: tuple[Rope, Rope] | None = None


class Effect(NamedTuple):
    # Both lists start at the top. An integer is a hole: the value that lay at that depth.
    needs: list[Rope | int]
    leaves: list[Rope | int]
    peak: int


def join(a: Rope, b: Rope) -> Rope:
    digest = (a.digest + a.power * b.digest) % MODULUS
    return Rope(a.size + b.size, digest, a.power * b.power % MODULUS, (a, b))


def split(rope: Rope, at: int) -> tuple[Rope, Rope]:
    assert rope.halves
    left, right = rope.halves
    if at < left.size:
        head, tail = split(left, at)
        return head, join(tail, right)
    if at > left.size:
        head, tail = split(right, at - left.size)
        return join(left, head), tail
    return left, right


def height(*pieces: Rope | int) -> int:
    return sum(1 if isinstance(piece, int) else piece.size for piece in pieces)


def take(pieces: list[Rope | int], size: int) -> Rope | int:
    piece = pieces.pop(0)
    if isinstance(piece, Rope) and piece.size > size:
        piece, rest = split(piece, size)
        pieces.insert(0, rest)
    return piece


def fill(pieces: list[Rope | int], holes: dict[int, Rope | int]) -> list[Rope | int]:
    result: list[Rope | int] = []
    for piece in pieces:
        if isinstance(piece, int):
            piece = holes.get(piece, piece)
        if result and isinstance(result[-1], Rope) and isinstance(piece, Rope):
            result[-1] = join(result[-1], piece)
        else:
            result.append(piece)
    return result


def compose(first: Effect | None, second: Effect | None, limit: int) -> Effect | None:
    """The effect of one after the other, or None if that fails on every stack."""
    if first is None or second is None:
        return None
    growth = height(*first.leaves) - height(*first.needs)
    offered, wanted = list(first.leaves), list(second.needs)
    outer: dict[int, Rope | int] = {}
    inner: dict[int, Rope | int] = {}
    while offered and wanted:
        size = min(height(offered[0]), height(wanted[0]))
        have, want = take(offered, size), take(wanted, size)
        if isinstance(want, int):
            inner[want] = have
        elif isinstance(have, int):
            outer[have] = want
        elif have.digest != want.digest:
            return None
    deeper: dict[int, Rope | int] = {h: h - growth for h in wanted if isinstance(h, int)}
    needs = fill(fill(first.needs, outer) + fill(wanted, deeper), {})
    leaves = fill(fill(second.leaves, {**inner, **deeper}) + offered, {})
    peak = max(first.peak, growth + second.peak)
    return Effect(needs, leaves, peak) if height(*needs) + peak <= limit else None


def typed_stack_words(words: list[str], limit: int, depths: list[int]) -> str:
    effects: dict[str, Effect | None] = {"swap": Effect([0, 1], [1, 0], 0)}
    for kind in "abc":
        effects["+" + kind] = Effect([], [Rope(1, ord(kind), BASE)], 1)
        effects["-" + kind] = Effect([Rope(1, ord(kind), BASE)], [], 0)
    for index, word in enumerate(words):
        effect: Effect | None = Effect([], [], 0)
        for token in word.split():
            if token not in effects:
                raise ValueError(f"unknown token {token!r}")
            effect = compose(effect, effects[token], limit)
        effects[str(index)] = effect

    def run(stack: Effect, token: str) -> Effect:
        after = compose(stack, effects[token], limit)
        if after is not None and not after.needs:
            return after
        if token.isdigit():
            for inner in words[int(token)].split():
                stack = run(stack, inner)
            return stack
        if token[0] == "+":
            raise OverflowError("the stack is full")
        if token == "swap" or not stack.leaves:
            raise IndexError("too few values")
        raise TypeError("the top value has another type")

    final = run(Effect([], [], 0), str(len(words) - 1)).leaves

    def type_at(depth: int) -> str:
        if depth >= height(*final):
            return "."
        rope = final[0]
        assert isinstance(rope, Rope)
        while rope.halves:
            left, right = rope.halves
            rope, depth = (left, depth) if depth < left.size else (right, depth - left.size)
        return chr(rope.digest)

    return "".join(type_at(depth) for depth in depths)
