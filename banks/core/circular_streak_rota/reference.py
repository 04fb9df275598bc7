"""Fill the days greedily with the first crew that leaves the rest possible.

The rest is possible when each crew's days fit into the gaps between the other crews' days. The
greedy rota has a few phases, each repeating two streaks; bisection finds how long a streak
lasts, and how often a pair of streaks repeats.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

Streak = tuple[int, int]  # crew, length


class State(NamedTuple):
    left: tuple[int, ...]
    crew: int
    streak: int
    opening: int  # the length of the first streak, or 0 while it lasts


def extend(state: State, crew: int, length: int) -> State:
    if not length:
        return state
    left = (*state.left[:crew], state.left[crew] - length, *state.left[crew + 1 :])
    if crew == state.crew:
        return State(left, crew, state.streak + length, state.opening)
    return State(left, crew, length, state.opening or state.streak)


def repeat(state: State, pair: list[Streak], times: int) -> State:
    left = list(state.left)
    for crew, length in pair:
        left[crew] -= times * length
    return state._replace(left=tuple(left))


def greatest(holds: Callable[[int], bool]) -> int:
    """The last of the numbers 1, 2, ... for which the test holds, or 0."""
    low, step = 0, 1
    while holds(low + step):
        low += step
        step *= 2
    while step := step // 2:
        if holds(low + step):
            low += step
    return low


def circular_streak_rota(shifts: list[int], limits: list[int], days: list[int]) -> str:
    total = sum(shifts)
    if any(count > limit * (total - count) for count, limit in zip(shifts, limits)):
        return ""
    opener = next(crew for crew, count in enumerate(shifts) if count)

    def possible(state: State) -> bool:
        if state.streak > limits[state.crew] or min(state.left) < 0:
            return False
        remaining = sum(state.left)
        for crew, count in enumerate(state.left):
            gaps = remaining - count + 1
            if crew == state.crew:
                count += state.streak
            if crew == opener:
                count += state.opening
                gaps -= not state.opening
            if count > limits[crew] * gaps:
                return False
        return True

    def choice(state: State) -> int:
        return next((c for c in range(len(shifts)) if possible(extend(state, c, 1))), -1)

    def lasts(state: State, crew: int, length: int) -> bool:
        return choice(extend(state, crew, length - 1)) == crew

    def repeats(state: State, pair: list[Streak], times: int) -> bool:
        state = repeat(state, pair, times - 1)
        for crew, length in pair:
            if not (lasts(state, crew, 1) and lasts(state, crew, length)):
                return False
            state = extend(state, crew, length)
        return True

    state = State(tuple(shifts), opener, 0, 0)
    phases: list[tuple[list[Streak], int]] = []
    recent: list[Streak] = []
    while any(state.left):
        crew = choice(state)
        length = greatest(partial(lasts, state, crew))
        state = extend(state, crew, length)
        phases.append(([(crew, length)], 1))
        recent = [*recent[-1:], (crew, state.streak)]
        if len(recent) == 2 and recent[0][0] != crew:
            times = greatest(partial(repeats, state, recent))
            state = repeat(state, recent, times)
            phases.append((recent, times))

    def crew_on(day: int) -> str:
        for streaks, times in phases:
            span = sum(length for _, length in streaks)
            if day < span * times:
                return "abcdef"[streaks[0 if day % span < streaks[0][1] else 1][0]]
            day -= span * times
        raise AssertionError("the phases cover every day")

    return "".join(crew_on(day) for day in days)
