import re
from typing import Callable

Binding = Callable[[], str]
Scopes = list[dict[str, Binding]]  # Outermost first.


def expand(template: str, scopes: Scopes) -> str:
    def value(reference: re.Match[str]) -> str:
        skip, name = reference.groups()
        for scope in reversed(scopes[:-1] if skip else scopes):
            if name in scope:
                return scope[name]()
        return "?"

    return re.sub(r"(\^?)([A-D])", value, template)[:30]


def fixed(text: str) -> Binding:
    return lambda: text


def live(template: str, scopes: Scopes) -> Binding:
    """A snippet closes over the scopes in which it was bound."""
    busy = False

    def value() -> str:
        nonlocal busy
        if busy:
            return "!"
        busy = True
        text = expand(template, scopes)
        busy = False
        return text

    return value


def render_live_snippets(script: list[str]) -> list[str]:
    scopes: Scopes = [{}]
    printed = []
    for line in script:
        if line == "{":
            scopes = [*scopes, {}]
        elif line == "}":
            scopes = scopes[:-1]
        elif line[0] == ">":
            printed.append(expand(line[1:], scopes))
        elif line[1] == "=":
            scopes[-1][line[0]] = fixed(expand(line[2:], scopes))
        else:
            scopes[-1][line[0]] = live(line[2:], scopes)
    return printed
