"""A firm's intranet: pages of text, which must be followed and read."""

from __future__ import annotations

# For each person: the team, the manager, the extension and the days of leave left.
_STAFF = {
    "Noor Haddow": ("board", None, 4102, 19),
    "Ivo Prentice": ("design", "Noor Haddow", 4377, 8),
    "Lena Sarkis": ("design", "Ivo Prentice", 4519, 23),
    "Milo Tennant": ("design", "Lena Sarkis", 4264, 14),
    "Rhea Dunmore": ("field", "Noor Haddow", 4830, 11),
    "Otto Vance": ("field", "Rhea Dunmore", 4691, 27),
    "Pia Lockhart": ("field", "Otto Vance", 4958, 6),
    "Saul Ferrier": ("field", "Otto Vance", 4045, 17),
    "Una Whitlock": ("accounts", "Rhea Dunmore", 4726, 21),
    "Wim Castell": ("accounts", "Una Whitlock", 4483, 9),
}
_PROJECTS = {
    "heron": "Lena Sarkis leads Heron, which is under way. Its budget is 48200 crowns.",
    "ibis": "Ibis was led by Otto Vance until spring, when Wim Castell took over. It is under way, "
    "with a budget of 31750 crowns.",
    "jay": "Pia Lockhart led Jay until it was cancelled. It had a budget of 26400 crowns.",
    "kite": "This page has moved to [Kite](/archive/kite-2).",
    "lark": "Saul Ferrier leads Lark, which is under way. Its budget of 19300 crowns was later "
    "raised by 4150 crowns.",
}
_ARCHIVE = {
    "/archive/kite-2": "Otto Vance leads Kite, which is under way. Its budget was cut from 61000 "
    "crowns to 54900 crowns.",
}


def open_page(path: str = "/") -> str:
    """Returns the text of a page. Raises LookupError if there is none at that path.

    Links look like [Jo Bell](/people/17). The home page, "/", links to each team's page and to
    the list of projects. A team's page links to its members. A project's page is in free prose.
    A person's page has a heading and then these lines, the last of which the director lacks:

        Extension: 1234
        Leave left: 5 days
        Reports to: [Jo Bell](/people/17)
    """
    pages = _pages()
    if path not in pages:
        raise LookupError(f"there is no page at {path!r}")
    return pages[path]


def _link(name: str) -> str:
    return f"[{name}](/people/{101 + 37 * list(_STAFF).index(name) % 89})"


def _pages() -> dict[str, str]:
    teams = sorted({team for team, *_ in _STAFF.values()})
    home = [f"[{team.title()}](/teams/{team})" for team in teams] + ["[Projects](/projects)"]
    projects = [f"[{name.title()}](/projects/{name})" for name in _PROJECTS]
    pages = {"/": ["# Home", *home], "/projects": ["# Projects", *projects]}
    for name, (team, manager, extension, leave) in _STAFF.items():
        pages.setdefault(f"/teams/{team}", [f"# {team.title()}"]).append(_link(name))
        lines = [f"# {name}", f"Extension: {extension}", f"Leave left: {leave} days"]
        path = _link(name).partition("(")[2].rstrip(")")
        pages[path] = lines + ([f"Reports to: {_link(manager)}"] if manager else [])
    for name, text in _PROJECTS.items():
        pages[f"/projects/{name}"] = [f"# {name.title()}", text]
    return {**{path: "\n".join(lines) for path, lines in pages.items()}, **_ARCHIVE}
