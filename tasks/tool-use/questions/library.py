"""A lending library: paged search, and records that refer to each other."""

from __future__ import annotations

from typing import Any

_PAGE_SIZE = 3
_BOOKS = {
    "B01": ("Salt on the Lintel", "Ines Valcour", "fiction", 1998, 312),
    "B02": ("A Grammar of Tides", "Obi Marrant", "science", 2011, 447),
    "B03": ("The Ninth Orchard", "Ines Valcour", "fiction", 2004, 268),
    "B04": ("Tollgates", "Petra Aldous", "history", 1987, 521),
    "B05": ("Lichen Clocks", "Suri Denholm", "science", 2019, 203),
    "B06": ("Nobody's Ferry", "Tam Okoro", "fiction", 2015, 389),
    "B07": ("The Wool Road", "Petra Aldous", "history", 1995, 634),
    "B08": ("Small Thunder", "Obi Marrant", "science", 2003, 176),
    "B09": ("Winter Inventory", "Tam Okoro", "fiction", 2021, 241),
    "B10": ("Bells and Borders", "Yusuf Crane", "history", 2008, 358),
    "B11": ("What Glass Remembers", "Suri Denholm", "science", 2014, 295),
    "B12": ("The Lamplighter's Niece", "Ines Valcour", "fiction", 2012, 457),
    "B13": ("Paper Harbours", "Yusuf Crane", "fiction", 1991, 199),
    "B14": ("Seven Kinds of Mud", "Obi Marrant", "science", 2022, 331),
    "B15": ("An Hour to Spare", "Tam Okoro", "fiction", 2009, 284),
}
_MEMBERS = {
    "M1": ("Ada Quill", "adult"),
    "M2": ("Bram Fenwick", "student"),
    "M3": ("Cleo Marsh", "adult"),
    "M4": ("Dev Harrow", "senior"),
    "M5": ("Edda Lorne", "student"),
}
_LOANS = [
    ("M1", "B02", "2031-01-14", "2031-01-12"),
    ("M1", "B07", "2031-02-03", "2031-02-20"),
    ("M1", "B12", "2031-03-09", None),
    ("M2", "B05", "2031-01-21", "2031-03-15"),
    ("M2", "B02", "2031-02-25", "2031-03-04"),
    ("M2", "B09", "2031-04-02", None),
    ("M3", "B01", "2031-01-08", "2031-01-10"),
    ("M3", "B12", "2031-01-30", "2031-02-08"),
    ("M3", "B04", "2031-02-11", None),
    ("M3", "B14", "2031-03-01", "2031-03-13"),
    ("M4", "B07", "2031-01-05", "2031-01-04"),
    ("M4", "B10", "2031-02-17", "2031-03-19"),
    ("M4", "B03", "2031-03-12", None),
    ("M5", "B08", "2031-02-01", "2031-02-01"),
    ("M5", "B06", "2031-02-27", None),
    ("M5", "B11", "2031-03-05", "2031-03-11"),
]


def search_books(subject: str, page: int = 1) -> dict[str, Any]:
    """Lists one page of the books on a subject: fiction, history or science.

    Example: {"ids": ["B91", "B92"], "next_page": 2}. On the last page, next_page is None.
    """
    ids = [key for key, book in _BOOKS.items() if book[2] == subject]
    if not ids or page < 1:
        raise ValueError("the subjects are fiction, history and science, and pages start at 1")
    end = page * _PAGE_SIZE
    return {"ids": ids[end - _PAGE_SIZE : end], "next_page": page + 1 if end < len(ids) else None}


def get_book(book_id: str) -> dict[str, Any]:
    """Returns a book's record.

    Example: {"title": "Dust", "author": "Jo Bell", "subject": "history", "year": 1950, "pages": 90}
    """
    if book_id not in _BOOKS:
        raise LookupError(f"no book has the id {book_id!r}")
    return dict(zip(("title", "author", "subject", "year", "pages"), _BOOKS[book_id]))


def list_members() -> list[dict[str, str]]:
    """Lists every member. Example: [{"id": "M9", "name": "Jo Bell", "category": "adult"}]"""
    return [{"id": key, "name": name, "category": kind} for key, (name, kind) in _MEMBERS.items()]


def list_loans(member_id: str) -> list[dict[str, Any]]:
    """Lists a member's loans, past and present. `returned` is None while the book is out.

    Example: [{"book": "B91", "due": "2030-05-01", "returned": "2030-05-03"}]
    """
    if member_id not in _MEMBERS:
        raise LookupError(f"no member has the id {member_id!r}")
    return [
        {"book": book, "due": due, "returned": returned}
        for member, book, due, returned in _LOANS
        if member == member_id
    ]


def fine_rules(category: str) -> dict[str, int]:
    """Returns the fines for a category of member, in cents.

    The first `free_days` late days of a loan cost nothing, and each further day costs `per_day`.
    No loan costs more than `cap`. Example: {"free_days": 1, "per_day": 10, "cap": 300}
    """
    rules = {"adult": (2, 35, 900), "student": (5, 20, 650), "senior": (7, 15, 500)}
    if category not in rules:
        raise LookupError(f"no member has the category {category!r}")
    return dict(zip(("free_days", "per_day", "cap"), rules[category]))


def today() -> str:
    """Returns the library's current date, as YYYY-MM-DD."""
    return "2031-03-24"
