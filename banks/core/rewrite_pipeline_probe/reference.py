"""View the text, between two end marks, as the sequence of its neighbouring pairs.

Every stage but `keep` replaces each pair by pairs, whatever surrounds it, so a shared tree of
pairs grows by only a few nodes for each stage.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce


class Node:
    def __init__(self, pair: str = "", children: tuple[Node, Node] | None = None) -> None:
        self.pair = pair
        self.children = children
        self.size: int = children[0].size + children[1].size if children else len(pair) // 2


EMPTY = Node()


@cache
def leaf(pair: str) -> Node:
    return Node(pair)


def join(left: Node, right: Node) -> Node:
    if left.size and right.size:
        return Node(children=(left, right))
    return left if left.size else right


def pairs_of(text: str) -> Node:
    return reduce(join, (leaf(text[i : i + 2]) for i in range(len(text) - 1)), EMPTY)


def rewrite(root: Node, rule: Callable[[str], str], backwards: bool = False) -> Node:
    done: dict[Node, Node] = {}

    def visit(node: Node) -> Node:
        if node not in done:
            if node.children:
                left, right = visit(node.children[0]), visit(node.children[1])
                done[node] = join(right, left) if backwards else join(left, right)
            else:
                done[node] = pairs_of(rule(node.pair))
        return done[node]

    return visit(root)


def part(node: Node, start: int, stop: int) -> Node:
    if start >= min(stop, node.size) or stop <= 0:
        return EMPTY
    if not node.children or (start <= 0 and stop >= node.size):
        return node
    left, right = node.children
    return join(part(left, start, stop), part(right, start - left.size, stop - left.size))


def letter(root: Node, index: int) -> str:
    return part(root, index, index + 1).pair[1] if index < root.size else "."


def substitute(root: Node, *words: str) -> Node:
    table = dict(zip(".abcd", (".", *words)))
    return rewrite(root, lambda pair: table[pair[0]][-1] + table[pair[1]])


def squeeze(root: Node, letters: str) -> Node:
    return rewrite(root, lambda pair: "" if pair[0] == pair[1] and pair[0] in letters else pair)


def insert(root: Node, between: str, word: str) -> Node:
    return rewrite(root, lambda pair: pair[0] + word + pair[1] if pair == between else pair)


def reverse(root: Node) -> Node:
    return rewrite(root, lambda pair: pair[::-1], backwards=True)


def keep(root: Node, first: str, last: str) -> Node:
    start, stop = int(first), min(int(last), root.size - 1)
    if start >= stop:
        return leaf("..")
    inner = join(leaf("." + letter(root, start)), part(root, start + 1, stop))
    return join(inner, leaf(letter(root, stop - 1) + "."))


STAGES: dict[str, Callable[..., Node]] = {
    "map": substitute,
    "squeeze": squeeze,
    "insert": insert,
    "reverse": reverse,
    "keep": keep,
}


def rewrite_pipeline_probe(text: str, stages: list[str], positions: list[int]) -> str:
    root = pairs_of(f".{text}.")
    for stage in stages:
        name, *arguments = stage.split()
        root = STAGES[name](root, *arguments)
    return "".join(letter(root, position) for position in positions)
