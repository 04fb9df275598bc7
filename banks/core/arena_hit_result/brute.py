def arena_hit_result(health: int, shield: int, damage: int, piercing: bool) -> list[int]:
    # Deal the damage one point at a time.
    floor = int(health >= 10)
    hurts = True
    for _ in range(damage):
        if shield and not piercing:
            shield -= 1
            continue
        if (piercing or hurts) and health > floor:
            health -= 1
        hurts = not hurts
    return [health, shield]
