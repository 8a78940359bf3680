"""A file or a pasted text as rows of cells, before anything is known of its columns."""

import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from analysis.errors import InputError
from instruments import limits
from instruments.tables.numbers import is_number
from instruments.tables.text import decode, is_unicode, quote, require_text
from instruments.tables.workbook import MAX_CELLS, is_workbook, read_sheets

PASTED = "The pasted text"
_SAMPLE_CHARACTERS = 20_000
_LONGEST_LINE_WORDS = 1000
_END = "\ud800"  # No decoded text holds a lone surrogate.
_SEP_LINE = re.compile(r'"?sep=([^"\w\n])"?[,;\t ]*\n', re.IGNORECASE)
_BETWEEN_DIGITS = re.compile(r"\d,\d")
# No compound is called 3-butadiene, so after "1," it is the rest of a name that was typed without quotes.
_LOCANT = re.compile(r"(^|,)( *\d,\d-(?:[a-z]*diene|dimethyl[a-z]*|C4H6|BD)) *(?=,|$)", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class Grid:
    """Trimmed cells. Empty rows are kept, so `rows[0]` is the user's row 1. A workbook has no `separator`."""

    name: str
    rows: list[list[str]]
    separator: str = ""
    sheet: str = ""

    @property
    def place(self) -> str:
        return f'{self.name}, sheet "{self.sheet}"' if self.sheet else self.name


def read_grids(data: bytes | str, name: str) -> list[Grid]:
    """The one grid of a text, or every visible sheet of a workbook that has something on it."""
    if isinstance(data, str):
        return [parse_grid(data, name)]
    if not is_workbook(data):
        return [parse_grid(decode(data), name)]
    sheets = read_sheets(data, name)
    return [Grid(name, rows, sheet=sheet if len(sheets) > 1 else "") for sheet, rows in sheets.items()]


def doubtful_encoding(data: bytes | str, names: Iterable[str]) -> tuple[str, ...]:
    """The assumption to show, if any of these names rests on a code page that had to be guessed."""
    foreign = next((name for name in names if not name.isascii()), "")
    if not foreign or isinstance(data, str) or is_workbook(data) or is_unicode(data):
        return ()
    guess = f"The file does not state its encoding, so names such as {quote(foreign)} may be garbled."
    return (f"{guess} Save it as UTF-8 if they are.",)


def parse_grid(text: str, name: str = PASTED) -> Grid:
    """Split text at the separator that its `sep=` line or its rows show.

    >>> parse_grid("propane;95,5").rows
    [['propane', '95,5']]
    """
    require_text(text, name)
    return split_text(*prepare(text), name)


def check_count(place: str, count: int, limit: int, what: str) -> None:
    """Refuse a table that is past one of the limits, by name."""
    try:
        limits.check_count(count, limit, what)
    except limits.LimitError as error:
        raise limits.LimitError(f"{place}: {error} Split it into several files.") from None


def split_text(text: str, separator: str, name: str) -> Grid:
    """Split what `prepare` gives."""
    check_count(name, text.count("\n"), limits.MAX_POINTS, "rows")
    check_count(name, text.count("\n") + (text.count(separator) if separator else 0), MAX_CELLS, "cells")
    if separator in ("", " "):
        lines = text.split("\n")
        return Grid(name, [_split_at_spaces(line) if separator else _one_cell(line) for line in lines], separator)
    if separator == "," and re.search("diene|dimethyl|-c4h6|-bd", text, re.IGNORECASE):
        text = "\n".join(line if '"' in line else _LOCANT.sub(r'\1"\2"', line) for line in text.split("\n"))
    return Grid(name, _delimited(text, separator, name), separator)


def _delimited(text: str, separator: str, name: str) -> list[list[str]]:
    # A quotation mark that is never closed would swallow the rows below it, and this last line with them.
    lines = io.StringIO(f"{text}\n{_END}")
    rows: list[list[str]] = []
    with suppress(csv.Error):
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            if row == [_END]:
                return rows[:-1] if text.endswith("\n") else rows
            if not (row and row[-1].endswith(_END)):
                rows.append([cell.strip() for cell in row])
    raise InputError(
        f"{name}, row {len(rows) + 1}: a cell is too long, or its quotation mark is never closed. Correct the row."
    )


def prepare(text: str) -> tuple[str, str]:
    """The text with plain line ends, and its separator: a space for aligned text, none for a single column."""
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\0", " ")
    if "\r" in text:
        if "\r\r\n" in text[:_SAMPLE_CHARACTERS]:
            text = text.replace("\r\r\n", "\n")
        text = io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)
    if declared := _SEP_LINE.match(text):
        return text[declared.end() - 1 :], declared[1]
    lines = [line for line in text[:_SAMPLE_CHARACTERS].split("\n") if line.strip()][:100]
    return text, _separator([re.sub(r'"[^"]*"', "q", line) for line in lines])


def _separator(lines: list[str]) -> str:
    def support(separator: str) -> int:
        # Rows with figures outweigh a title, however many lines it has.
        return sum(separator in line for line in figures)

    figures = [line for line in lines if re.search(r"\d", line)] or lines
    scores = {separator: support(separator) for separator in "\t;|,"}
    best = max(scores.values(), default=0)
    for separator, score in scores.items():
        in_last_rows = any(separator in line for line in figures[-3:])
        in_cells = _commas_are_decimal(lines) if separator == "," else _is_within_csv(separator, lines)
        if score and in_last_rows and score >= 0.6 * best and not in_cells:
            return separator
    spaced = [line for line in figures if len(cells := _split_at_spaces(line)) > 1 and is_number(cells[-1])]
    if len(spaced) > len(figures) / 2:
        return " "
    return next((separator for separator, score in scores.items() if score > len(figures) / 2 and separator != ","), "")


def _is_within_csv(separator: str, lines: list[str]) -> bool:
    """Whether this character is only text in the cells under a comma-separated header."""
    first = next((index for index, line in enumerate(lines) if separator in line), 0)
    commas = lines[first - 1].count(",") if first else 0
    return commas > 0 and all(line.count(",") == commas > len(_BETWEEN_DIGITS.findall(line)) for line in lines[first:])


def _commas_are_decimal(lines: list[str]) -> bool:
    """Whether this is one column, or columns parted by spaces, of numbers such as 1,5."""
    first = next((index for index, line in enumerate(lines) if _BETWEEN_DIGITS.search(line)), None)
    if first is None or (first and "," in lines[first - 1]):
        return False
    words = [word for line in lines[first:] for word in line.split() if "," in word]
    if not all(is_number(word.strip("<%")) or _LOCANT.fullmatch(word) for word in words):
        return False
    return first > 0 or all(len(line.split()) > 1 for line in lines)


def _one_cell(line: str) -> list[str]:
    return [line.strip().strip('"').strip()]


def _split_at_spaces(line: str) -> list[str]:
    """Split aligned text at its wide gaps; else keep a name of several words, or a heading and its unit, whole."""
    words = line.split()
    if len(words) > _LONGEST_LINE_WORDS or all(map(is_number, words)):
        return words
    wide = re.split(r"\s{2,}", line.strip())
    if len(wide) > 1:
        return wide
    has_figures = any(map(is_number, words))
    cells: list[str] = []
    for word in words:
        in_name = has_figures and cells and not is_number(word.strip("<%")) and not is_number(cells[-1])
        if cells and (in_name or word[0] in "([%"):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells
