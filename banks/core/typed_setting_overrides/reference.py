def kind(value: str) -> str:
    if value in ("on", "off"):
        return "switch"
    return "number" if value.isdigit() else "text"


def typed_setting_overrides(defaults: dict[str, str], overrides: list[str]) -> dict[str, str]:
    final = {}
    for override in overrides:
        name, equals, value = override.partition("=")
        if not equals or not name:
            raise ValueError(f"not name=value: {override!r}")
        if name not in defaults:
            raise KeyError(name)
        if kind(defaults[name]) not in ("text", kind(value)):
            raise TypeError(f"{name} takes a {kind(defaults[name])}")
        final[name] = value
    return {name: value for name, value in final.items() if value != defaults[name]}
