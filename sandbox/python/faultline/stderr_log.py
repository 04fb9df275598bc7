"""Records which tests write to stderr. The stream itself is read only for a job as a whole."""

from __future__ import annotations

import sys

KEPT_CHARACTERS = 500


class StderrLog:
    """Keeps the start of the text that passes through `sys.stderr`."""

    def __init__(self) -> None:
        self.text = ""
        stream = sys.stderr

        def write(text: str) -> int:
            written = type(stream).write(stream, text)
            self.text += text[: KEPT_CHARACTERS - len(self.text)]
            return written

        vars(stream)["write"] = write
