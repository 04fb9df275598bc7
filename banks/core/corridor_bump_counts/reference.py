import re

# A program acts on every start from `low` to `high` alike: one shift, and the same bumps.
# A start outside that range acts as the nearest one in it, with one more bump for each cell away.
Effect = tuple[int, int, int, int, int]  # low, high, shift, left bumps, right bumps


def run(effect: Effect, start: int) -> list[int]:
    low, high, shift, left, right = effect
    end = min(max(start, low), high) + shift
    return [end, left + max(0, low - start), right + max(0, start - high)]


def compose(first: Effect, second: Effect) -> Effect:
    low, high, shift, left, right = first
    new_low = min(max(second[0] - shift, low), high)
    new_high = min(max(second[1] - shift, low), high)
    end, more_left, more_right = run(second, new_low + shift)
    return new_low, new_high, end - new_low, left + more_left, right + more_right


def repeat(effect: Effect, times: int) -> Effect:
    if times == 1:
        return effect
    doubled = repeat(compose(effect, effect), times // 2)
    return compose(doubled, effect) if times % 2 else doubled


def corridor_bump_counts(program: str, cells: int, starts: list[int]) -> list[list[int]]:
    steps = {"L": (1, cells - 1, -1, 0, 0), "R": (0, cells - 2, 1, 0, 0)}
    if cells == 1:
        steps = {"L": (0, 0, 0, 1, 0), "R": (0, 0, 0, 0, 1)}
    tokens = iter(re.findall(r"([0-9]*)([LR()])", program))

    def sequence() -> Effect:
        effect = (0, cells - 1, 0, 0, 0)
        for count, symbol in tokens:
            if symbol == ")":
                break
            item = sequence() if symbol == "(" else steps[symbol]
            effect = compose(effect, repeat(item, int(count or 1)))
        return effect

    whole = sequence()
    return [run(whole, start) for start in starts]
