def village_cricket_card(balls: str, batters: int) -> list[int]:
    card = [0, 0] + [-1] * (batters - 2)
    field = [0, 1]
    left_in_over = 6
    for ball in balls:
        if ball == "x":
            continue
        if ball.isdigit():
            card[field[0]] += int(ball)
            if int(ball) % 2:
                field.reverse()
        elif -1 in card:
            field[0] = card.index(-1)
            card[field[0]] = 0
        else:
            return card
        left_in_over -= 1
        if left_in_over == 0:
            field.reverse()
            left_in_over = 6
    return card
