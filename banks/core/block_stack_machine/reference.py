from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple


class Block(NamedTuple):
    start: int
    end: int
    home: Run | None


class Run:
    def __init__(self, block: Block, depth: int) -> None:
        self.next, self.end, self.home = block
        self.depth = depth
        self.exit_depth = depth  # An exit under way reaches down to the run at this depth.
        self.open = True
        self.variables: dict[str, int | Block] = {}
        self.deferred: list[Block] = []

    def scope(self, name: str) -> dict[str, int | Block]:
        run: Run | None = self
        while run and name not in run.variables:
            run = run.home
        return run.variables if run else {}


def block_stack_machine(program: str, fuel: int) -> list[int]:
    """Each name has a stack of the open runs that own it. An exit is handed down as runs close."""
    tokens = program.split()
    closing = {}
    opened = []
    for index, token in enumerate(tokens):
        if token == "{":
            opened.append(index)
        elif token == "}":
            closing[opened.pop()] = index

    stack: list[int | Block] = []
    runs = [Run(Block(0, len(tokens), None), 0)]
    owners: dict[str, list[Run]] = defaultdict(list)
    output = []

    def pop() -> int | Block:
        return stack.pop() if stack else 0

    def pop_number() -> int:
        value = pop()
        return value if isinstance(value, int) else 1

    def close(run: Run) -> None:
        runs.pop()
        run.open = False
        for name in run.variables:
            owners[name].pop()
        if run.exit_depth < run.depth:
            caller = runs[-1]
            caller.next = caller.end
            caller.exit_depth = min(caller.exit_depth, run.exit_depth)

    while runs and fuel:
        run = runs[-1]
        if run.next == run.end:
            if run.deferred:
                runs.append(Run(run.deferred.pop(), len(runs)))
            else:
                close(run)
            continue
        fuel -= 1
        token = tokens[run.next]
        name = token[-1]
        run.next += 1
        if token == "{":
            stack.append(Block(run.next, closing[run.next - 1], run))
            run.next = closing[run.next - 1] + 1
        elif token.isdigit():
            stack.append(int(token))
        elif len(token) == 1:
            stack.append(run.scope(name).get(name, 0))
        elif token[0] == ":":
            if name not in run.variables:
                owners[name].append(run)
            run.variables[name] = pop()
        elif token[0] == "=":
            run.scope(name)[name] = pop()
        elif token[0] == "$":
            stack.append(owners[name][-1].variables[name] if owners[name] else 0)
        elif token == "sub":
            right = pop_number()
            stack.append((pop_number() - right) % 1000)
        elif token == "out":
            output.append(pop_number())
        elif token == "exit":
            run.next = run.end
            if run.home and run.home.open:
                run.exit_depth = run.home.depth
        else:
            value = pop()
            if (token != "when" or pop_number()) and isinstance(value, Block):
                if token == "defer":
                    run.deferred.append(value)
                else:
                    runs.append(Run(value, len(runs)))
    return output
