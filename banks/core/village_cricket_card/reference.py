def village_cricket_card(balls: str, batters: int) -> list[int]:
    runs = [0, 0]
    striker, partner = 0, 1
    for count, ball in enumerate(balls.replace("x", ""), 1):
        if ball == "W":
            if len(runs) == batters:
                break
            striker = len(runs)
            runs.append(0)
        else:
            runs[striker] += int(ball)
        if (ball in "135") != (count % 6 == 0):
            striker, partner = partner, striker
    return runs + [-1] * (batters - len(runs))
