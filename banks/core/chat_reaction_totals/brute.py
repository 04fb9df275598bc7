def chat_reaction_totals(taps: list[list[str]]) -> dict[str, int]:
    # A user keeps the last icon tapped if the final run of taps on it has an odd length.
    kept = []
    for user in {tap[0] for tap in taps}:
        icons = [icon for who, icon in taps if who == user]
        run = 1
        while run < len(icons) and icons[-run - 1] == icons[-1]:
            run += 1
        if run % 2:
            kept.append(icons[-1])
    return {icon: kept.count(icon) for icon in kept}
