"""The scanner under the GML and DOT readers."""

import re
from typing import NamedTuple

from algorithms.core.errors import InputError
from scenarios.formats.draft import Draft
from scenarios.formats.text import shown


class Token(NamedTuple):
    kind: str  # the name of the pattern's group, or "end"
    text: str


class Tokens:
    """Looks one token ahead, and keeps the draft's line on it. The group `skip` is passed over."""

    def __init__(self, pattern: re.Pattern[str], text: str, draft: Draft) -> None:
        self.pattern, self.text, self.draft = pattern, text, draft
        self.start = self.end = 0
        self.line = 1
        self.next = Token("", "")
        self.take()

    def take(self) -> Token:
        taken = self.next
        while (match := self.pattern.match(self.text, self.end)) and match.lastgroup == "skip":
            self.end = match.end()
        if self.end < len(self.text):
            self.draft.line = self.line = self.line + self.text.count("\n", self.start, self.end)
            self.start = self.end
        if match:
            self.next, self.end = Token(match.lastgroup or "", match[0]), match.end()
        elif self.end < len(self.text):
            rest = self.text[self.end : self.end + 50].partition("\n")[0]
            fault = "is never closed" if rest.startswith(("/*", '"')) else "is not expected"
            raise InputError(f"{shown(rest)} {fault}")
        else:
            self.next = Token("end", "")
        return taken

    def accept(self, *texts: str) -> bool:
        if found := self.next.text.lower() in texts:
            self.take()
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"`{text}`")

    def unexpected(self, wanted: str) -> InputError:
        found = "the file ends" if self.next.kind == "end" else f"found {shown(self.next.text)}"
        return InputError(f"expected {wanted}, but {found}")
