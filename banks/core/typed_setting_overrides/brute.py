import re


def typed_setting_overrides(defaults: dict[str, str], overrides: list[str]) -> dict[str, str]:
    changed: dict[str, str] = {}
    for override in overrides:
        cut = override.find("=")
        if cut < 1:
            raise ValueError(override)
        name, value = override[:cut], override[cut + 1 :]
        default = defaults[name]
        for pattern in ("on|off", "[0-9]+"):
            if re.fullmatch(pattern, default) and not re.fullmatch(pattern, value):
                raise TypeError(override)
        changed[name] = value
        if value == default:
            del changed[name]
    return changed
