def arena_hit_result(health: int, shield: int, damage: int, piercing: bool) -> list[int]:
    if piercing:
        remaining = health - damage
    elif damage <= shield:
        remaining = health
        shield -= damage
    else:
        remaining = health - (damage - shield + 1) // 2
        shield = 0
    if remaining <= 0:
        remaining = 1 if health >= 10 else 0
    return [remaining, shield]
