from typing import Any


def block_stack_machine(program: str, fuel: int) -> list[int]:
    stack: list[Any] = []
    output = []

    def pop() -> Any:
        return stack.pop() if stack else 0

    def number(value: Any) -> int:
        return value if isinstance(value, int) else 1

    def execute(code: list[str], homes: list[Any], callers: list[Any]) -> None:
        nonlocal fuel
        todo = list(code)
        run: dict[str, Any] = {"todo": todo}
        lexical, dynamic = [run, *homes], [run, *callers]
        deferred = []
        while todo and fuel:
            fuel -= 1
            token = todo.pop(0)
            if token == "{":
                body = [token]
                while body.count("{") > body.count("}"):
                    body.append(todo.pop(0))
                stack.append((body[1:-1], lexical))
            elif token.isdigit():
                stack.append(int(token))
            elif token == "sub":
                right, left = number(pop()), number(pop())
                stack.append((left - right) % 1000)
            elif token == "out":
                output.append(number(pop()))
            elif token in ("call", "when"):
                value = pop()
                wanted = number(pop()) if token == "when" else 1
                if wanted and isinstance(value, tuple):
                    execute(value[0], value[1], dynamic)
            elif token == "defer":
                deferred.append(pop())
            elif token == "exit":
                found = [i for i, other in enumerate(dynamic) if homes and other is homes[0]]
                for other in dynamic[: max(found, default=0) + 1]:
                    other["todo"].clear()
            elif token[0] == ":":
                run[token[1]] = pop()
            else:
                name = token[-1]
                chain = dynamic if token[0] == "$" else lexical
                owner = next((other for other in chain if name in other), {name: 0})
                if token[0] == "=":
                    owner[name] = pop()
                else:
                    stack.append(owner[name])
        for value in reversed(deferred):
            if isinstance(value, tuple):
                execute(value[0], value[1], dynamic)

    execute(program.split(), [], [])
    return output
