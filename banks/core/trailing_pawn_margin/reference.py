def trailing_pawn_margin(track: list[int], reach: int) -> int:
    finish = len(track)
    # margin[behind, ahead] is what the player behind gains over the other from here on.
    # The leader's last move began behind the other pawn, so it leads by at most `reach`.
    margin = {(finish, finish): 0}
    for behind in range(finish - 1, -2, -1):
        furthest = min(behind + reach, finish)
        for ahead in range(behind + 1, furthest + 1):
            options = []
            for landing in range(behind + 1, furthest + 1):
                points = track[landing] if landing < finish else 0
                if landing > ahead:
                    options.append(points - margin[ahead, landing])
                elif landing < ahead or landing == finish:
                    options.append(points + margin[landing, ahead])
            margin[behind, ahead] = max(options)
    return max(
        (track[landing] if landing < finish else 0) - margin[-1, landing]
        for landing in range(min(reach - 1, finish) + 1)
    )
