def phone_alert_mode(
    hour: int, quiet_from: int, quiet_until: int, starred: bool, muted: bool
) -> str:
    quiet = (hour - quiet_from) % 24 < (quiet_until - quiet_from) % 24
    if quiet:
        return "vibrate" if starred and not muted else "silent"
    if not muted:
        return "ring"
    return "vibrate" if starred else "silent"
