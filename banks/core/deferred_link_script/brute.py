from string import ascii_lowercase, digits

ARGUMENTS = dict(add=2, retype=2, link=2, rename=2, drop=1, save=1, rollback=1, release=1, check=0)


def deferred_link_script(script: list[str]) -> dict[str, str]:
    for line in script:
        verb, *names = line.removeprefix("try ").split(" ")
        if (
            ARGUMENTS.get(verb) != len(names)
            or any(
                not 1 <= len(name) <= 8 or name.strip(ascii_lowercase + digits) for name in names
            )
            or (verb in ("add", "retype") and names[1] not in ("int", "text", "date"))
        ):
            raise SyntaxError
    columns: dict[str, tuple[str, str]] = {}
    saves: list[tuple[str, dict[str, tuple[str, str]]]] = []
    for line in script:
        verb, name, other = (line.removeprefix("try ").split() + ["", ""])[:3]
        links = [(kind, link) for kind, link in columns.values() if link]
        found = [i for i, save in enumerate(saves) if save[0] == name]
        try:
            if verb == "add":
                if name in columns:
                    raise ValueError
                columns[name] = (other, "")
            elif verb == "retype":
                columns[name] = (other, columns[name][1])
            elif verb == "link":
                columns[name] = (columns[name][0], other)
            elif verb == "drop":
                del columns[name]
            elif verb == "rename":
                if name not in columns:
                    raise KeyError
                if other in columns or any(link == other for _, link in links):
                    raise ValueError
                columns[other] = columns.pop(name)
                for key, (kind, link) in columns.items():
                    columns[key] = (kind, other if link == name else link)
            elif verb == "check":
                if any(link not in columns for _, link in links):
                    raise NameError
                if any(columns[link][0] != kind for kind, link in links):
                    raise TypeError
            elif verb == "save":
                saves.append((name, dict(columns)))
            elif verb == "rollback":
                saves = saves[: found[-1] + 1]
                columns = dict(saves[-1][1])
            else:
                saves = saves[: found[-1]]
        except (ValueError, KeyError, IndexError, NameError, TypeError):
            if not line.startswith("try "):
                raise
            if verb == "check" and saves:
                columns = dict(saves[-1][1])
    return {name: kind + (link and ">" + link) for name, (kind, link) in columns.items()}
