import re
from random import Random

Input = tuple[list[str]]

TEAM = "[a-z0-9]{1,8}"
NUMBER = "(0|[1-9][0-9]{0,4})"
COMMAND = re.compile(f"take|add {TEAM} {NUMBER}|(pause|resume) {TEAM}|cancel {NUMBER}")


def valid(commands: list[str]) -> bool:
    return len(commands) <= 100_000 and all(COMMAND.fullmatch(command) for command in commands)


def small(rng: Random) -> Input:
    fault_rate = rng.choice([0, 0, 0.1, 0.3])
    teams = "abc"[: rng.randint(1, 3)]
    paused: set[str] = set()
    added = 0
    commands = []
    for verb in rng.choices(
        ["add", "take", "switch", "cancel"], [5, 4, 3, 2], k=rng.randint(4, 36)
    ):
        team = rng.choice(teams)
        faulty = rng.random() < fault_rate
        if verb == "add":
            commands.append(f"add {team} {rng.choice([0, 2, 2, 10])}")
            added += 1
        elif verb == "take":
            commands.append("take")
        elif verb == "switch":
            commands.append(f"{'pause' if (team in paused) == faulty else 'resume'} {team}")
            paused ^= {team}
        elif faulty:
            commands.append(f"cancel {added + rng.randint(0, 1)}")
        elif added:
            commands.append(f"cancel {rng.randrange(added)}")
    return (commands + ["take"] * rng.randint(0, 3),)


def large(rng: Random) -> Input:
    # Many teams wait behind one with a long, urgent backlog, which keeps being paused.
    commands = [f"add big {rng.randint(50_000, 99_999)}" for _ in range(18_000)]
    commands += [f"add t{team} {rng.randint(0, 999)}" for team in range(22_000)]
    while len(commands) < 99_990:
        commands += ["pause big", "take", "resume big"]
        if rng.random() < 0.3:
            commands.append(rng.choice(["take", f"cancel {rng.randrange(40_000)}"]))
    return (commands,)


def edge() -> list[Input]:
    return [
        ([],),
        (["take"],),
        (["cancel 0", "resume a"],),
        (["resume a", "cancel 0"],),
        (["add a 99999", "pause a", "resume a", "pause a", "resume a", "take", "take"],),
        (["add a 5", "add a 1", "add b 3", "cancel 0", "take", "take", "cancel 1"],),
    ]
