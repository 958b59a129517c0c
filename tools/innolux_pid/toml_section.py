# SPDX-License-Identifier: GPL-2.0-only
"""The values of a part of a TOML file, with errors that name the key and the unit."""

import difflib
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from .text import BadInput

# What the template has in place of each value
BLANK = "?"


class Figure(NamedTuple):
    unit: str
    low: int | Decimal
    high: int | Decimal
    whole: bool = True


def either(words: Sequence[object]) -> str:
    return " or ".join(", ".join(map(str, words)).rsplit(", ", 1))


def shown(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(shown, value[:9]))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f'"{value[:40]}"' if isinstance(value, str) else str(value)[:40]


class Section:
    def __init__(self, data: object, prefix: str, keys: Sequence[str],
                 outer_keys: Sequence[str] = ()) -> None:
        """`prefix` goes before each key in a message."""
        if not isinstance(data, dict):
            raise BadInput(f"{prefix.rstrip('.: ')}: must be a section with {', '.join(keys)}")
        self.data: dict[str, Any] = data
        self.prefix, self.keys = prefix, keys
        for key in data:
            if key in outer_keys and key not in keys:
                raise self.error(key, "this key belongs above the first line in brackets")
            if key not in keys:
                by_case = {each.lower(): each for each in keys}
                near = difflib.get_close_matches(key.lower(), by_case, 1)
                raise self.error(key[:40], "there is no such key here; " + (
                    f"is it {by_case[near[0]]}?" if near else f"there are {', '.join(keys)}"))

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def error(self, key: str, text: str) -> BadInput:
        return BadInput(f"{self.prefix}{key}: {text}")

    def wrong(self, key: str, wanted: str) -> BadInput:
        value = self.data.get(key, BLANK)
        if value == BLANK or isinstance(value, list) and BLANK in value:
            return self.error(key, f"missing; give {wanted}")
        return self.error(key, f"{shown(value)} given; give {wanted}")

    def section(self, key: str, keys: Sequence[str]) -> "Section":
        """A subsection. An absent one counts as empty, so its first key is reported as missing."""
        return Section(self.data.get(key, {}), f"{self.prefix}{key}.", keys, self.keys)

    def checked(self, key: str, value: object, figure: Figure, wanted: str) -> Decimal:
        if isinstance(value, str) and value != BLANK:
            raise self.wrong(key, f"{wanted}, with no quotes and no unit")
        if (not isinstance(value, int | Decimal) or isinstance(value, bool)
                or not Decimal(value).is_finite() or not figure.low <= value <= figure.high
                or figure.whole and value != int(value)):
            raise self.wrong(key, wanted)
        return Decimal(value)

    def number(self, key: str, figure: Figure) -> Decimal:
        return self.checked(key, self.data.get(key), figure,
                            f"a {'whole ' * figure.whole}number of {figure.unit}, from "
                            f"{figure.low} to {figure.high}")

    def numbers(self, key: str, figure: Figure, *parts: str) -> list[Decimal]:
        wanted = (f"[{', '.join(parts)}] in {'whole ' * figure.whole}{figure.unit}, each from "
                  f"{figure.low} to {figure.high}")
        values = self.data.get(key)
        if not isinstance(values, list) or len(values) != len(parts):
            raise self.wrong(key, wanted)
        numbers = [self.checked(key, value, figure, wanted) for value in values]
        if parts[0] == "minimum" and numbers != sorted(numbers):
            raise self.wrong(key, f"[{', '.join(parts)}] in that order, in {figure.unit}")
        return numbers

    def integers(self, key: str, figure: Figure, *parts: str) -> list[int]:
        return list(map(int, self.numbers(key, figure, *parts)))

    def choice(self, key: str, allowed: Sequence[int], unit: str) -> int:
        value = self.data.get(key)
        if not isinstance(value, int | Decimal) or isinstance(value, bool) or value not in allowed:
            raise self.wrong(key, f"{either(allowed)} {unit}"
                             + ", with no quotes" * (isinstance(value, str) and value != BLANK))
        return int(value)

    def flag(self, key: str, wanted: str = "true or false") -> bool:
        if not isinstance(self.data.get(key), bool):
            raise self.wrong(key, wanted)
        return bool(self.data[key])

    def text(self, key: str, wanted: str) -> str:
        value = self.data.get(key)
        if not isinstance(value, str) or value.strip() in ("", BLANK):
            raise self.wrong(key, f"{wanted}, in quotes")
        return value.strip()

    def spelt(self, key: str, value: object, allowed: Sequence[str], wanted: str) -> str:
        """One of `allowed`, which may be given in any case"""
        for word in allowed:
            if isinstance(value, str) and value.strip().lower() == word.lower():
                return word
        raise self.wrong(key, wanted)

    def word(self, key: str, allowed: Sequence[str]) -> str:
        return self.spelt(key, self.data.get(key), allowed, either(list(map(shown, allowed))))

    def words(self, key: str, allowed: Sequence[str]) -> list[str]:
        wanted, values = f"a list of any of {shown(list(allowed))}, each once", self.data.get(key)
        if not isinstance(values, list):
            raise self.wrong(key, wanted)
        words = [self.spelt(key, value, allowed, wanted) for value in values]
        if len(set(words)) < len(words):
            raise self.wrong(key, wanted)
        return words
