import re
from random import Random

Input = tuple[list[str], str]


def valid(dates: list[str], today: str) -> bool:
    return len(dates) <= 1000 and all(
        re.fullmatch(r"(0[1-9]|1[0-9]|2[0-8])/(0[1-9]|1[0-2])", date) for date in [today, *dates]
    )


def small(rng: Random) -> Input:
    pool = [f"{day}/{month}" for day in ("01", "10", "28") for month in ("01", "02", "12")]
    return rng.choices(pool, k=rng.randint(0, 7)), rng.choice(pool)


def large(rng: Random) -> Input:
    dates = [f"{rng.randint(1, 28):02}/{rng.randint(1, 12):02}" for _ in range(1001)]
    return dates[1:], dates[0]


def edge() -> list[Input]:
    return [([], "01/01"), (["27/12", "01/01", "28/12"], "28/12"), (["09/09"] * 3, "09/09")]
