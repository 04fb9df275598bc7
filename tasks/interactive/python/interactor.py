"""The judge for the built-in families. Takes the paths of a case file and a log file."""

from __future__ import annotations

import json
import sys
from typing import Any, NoReturn

RIGHT, WRONG, PROTOCOL_FAULT = 0, 1, 2
PRIME = 1_000_003


def integers(words: list[str], count: int, low: int, high: int) -> list[int]:
    if len(words) != count or not all(word.isascii() and word.isdigit() for word in words):
        raise ValueError
    values = [int(word) for word in words]
    if not all(low <= value <= high for value in values):
        raise ValueError
    return values


def word_of(words: list[str], letters: str, shortest: int, longest: int) -> str:
    [word] = words
    if not (set(word) <= set(letters) and shortest <= len(word) <= longest):
        raise ValueError
    return word


class Family:
    """A family's rules. Both methods raise ValueError for a line that breaks the protocol."""

    def __init__(self, n: int, secret: list[int]) -> None:
        self.n, self.secret = n, secret

    def reply(self, words: list[str]) -> object:
        raise NotImplementedError

    def is_right(self, words: list[str]) -> bool:
        raise NotImplementedError


class Search(Family):
    def reply(self, words: list[str]) -> object:
        return int(self.secret <= integers(words, 1, 1, self.n))

    def is_right(self, words: list[str]) -> bool:
        return self.secret == integers(words, 1, 1, self.n)


class Game(Family):
    """An adaptive judge that keeps the larger range. The secret's bits only break ties."""

    def __init__(self, n: int, secret: list[int]) -> None:
        super().__init__(n, secret)
        self.low, self.high, self.ties = 1, n, secret[0]

    def reply(self, words: list[str]) -> object:
        [y] = integers(words, 1, 1, self.n)
        below, above = y - self.low + 1, self.high - y
        keeps_low = below > above or (below == above and self.ties & 1)
        self.ties >>= below == above
        if keeps_low:
            self.high = min(self.high, y)
        else:
            self.low = max(self.low, y + 1)
        return int(keeps_low)

    def is_right(self, words: list[str]) -> bool:
        return integers(words, 1, 1, self.n) == [self.low] == [self.high]


class Bit(Family):
    def reply(self, words: list[str]) -> object:
        [count] = integers(words[:1], 1, 2, self.n)
        positions = set(integers(words[1:], count, 1, self.n))
        if len(positions) < count:
            raise ValueError
        return sum(self.secret[position - 1] for position in positions) % 2

    def is_right(self, words: list[str]) -> bool:
        return self.secret == integers(words, self.n, 0, 1)


class Math(Family):
    def reply(self, words: list[str]) -> object:
        [x], value = integers(words, 1, 0, PRIME - 1), 0
        for coefficient in reversed(self.secret):
            value = (value * x + coefficient) % PRIME
        return value

    def is_right(self, words: list[str]) -> bool:
        return self.secret == integers(words, self.n, 0, PRIME - 1)


class DataStructures(Family):
    def reply(self, words: list[str]) -> object:
        i, j = integers(words, 2, 1, self.n)
        if i == j:
            raise ValueError
        return int(self.secret[i - 1] < self.secret[j - 1])

    def is_right(self, words: list[str]) -> bool:
        return self.secret == integers(words, self.n, 1, self.n)


class Graph(Family):
    """The secret holds each vertex's parent, and 0 for the root."""

    def reply(self, words: list[str]) -> object:
        u, v = integers(words, 2, 1, self.n)
        return len(self._ancestry(u) ^ self._ancestry(v))

    def is_right(self, words: list[str]) -> bool:
        paths = [self._ancestry(vertex) for vertex in range(1, self.n + 1)]
        deepest = max(paths, key=len)
        return integers(words, 1, 0, self.n) == [max(len(deepest ^ path) for path in paths)]

    def _ancestry(self, vertex: int) -> set[int]:
        path = set()
        while vertex:
            path.add(vertex)
            vertex = self.secret[vertex - 1]
        return path


class Greedy(Family):
    def reply(self, words: list[str]) -> object:
        return int(self._word().startswith(word_of(words, "abcd", 1, self.n)))

    def is_right(self, words: list[str]) -> bool:
        return self._word() == word_of(words, "abcd", self.n, self.n)

    def _word(self) -> str:
        return "".join("abcd"[letter] for letter in self.secret)


FAMILIES = {
    "search": Search,
    "game": Game,
    "bit": Bit,
    "math": Math,
    "data_structures": DataStructures,
    "graph": Graph,
    "greedy": Greedy,
}


def judge(case: dict[str, Any], log: str) -> NoReturn:
    n, limit, queries = case["n"], case["limit"], 0
    family = FAMILIES[case["family"]](n, case["secret"])

    def write_log() -> None:
        with open(log, "w") as file:
            file.write(f"queries={queries}\nquery_limit={limit}\n")

    write_log()
    print(n, limit, flush=True)
    if case.get("revealed"):
        print(*case["secret"], flush=True)
    try:
        while (words := _next_words())[0] == "?":
            queries += 1
            if queries > max(200_000, 10 * limit):
                raise ValueError
            print(family.reply(words[1:]), flush=True)
        right = family.is_right(words[1:])
        if words[0] != "!" or sys.stdin.read().strip():
            raise ValueError
        code = RIGHT if right else WRONG
    except ValueError:
        print(-1, flush=True)
        code = PROTOCOL_FAULT
    write_log()
    sys.exit(code)


def _next_words() -> list[str]:
    for line in sys.stdin:
        if words := line.split():
            return words
    raise ValueError


if __name__ == "__main__":
    with open(sys.argv[1]) as case_file:
        judge(json.load(case_file), sys.argv[2])
