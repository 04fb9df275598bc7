def phone_alert_mode(
    hour: int, quiet_from: int, quiet_until: int, starred: bool, muted: bool
) -> str:
    quiet_hours = []
    clock = quiet_from
    while clock != quiet_until:
        quiet_hours.append(clock)
        clock = 0 if clock == 23 else clock + 1
    modes = {
        (True, True, False): "vibrate",
        (False, False, False): "ring",
        (False, True, False): "ring",
        (False, True, True): "vibrate",
    }
    return modes.get((hour in quiet_hours, starred, muted), "silent")
