def calendar_rota_choices(days: list[str]) -> int:
    # Count the rotas so far by their last shift. The first day is as free as one after an early.
    early, late = 1, 0
    for offer in days:
        if offer == "E":
            early, late = early + late, 0
        elif offer == "L":
            early, late = 0, early + late
        else:
            late += early
    return early + late
