"""Excel workbooks (.xlsx). Every visible sheet with a title column is read."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from itertools import chain, islice
from typing import IO, Any, NamedTuple
from xml.etree.ElementTree import ParseError

import openpyxl

from metacat.errors import InputError
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.tables.rows import HEADER_SEARCH, RowReader, find_header, missing_title

# openpyxl has no error of its own for a damaged file. ValueError covers a refused XML entity.
_FAULTS = (AttributeError, IndexError, KeyError, OSError, ParseError, TypeError, ValueError)

_LAST_ROW = 2**20

# A number format that only pads, such as 000.0 or 0\-000\-00000\-0.
_PADDING = re.compile(r"#*(0[0 -]*)(?:\.(0*)#*)?")


class Row(NamedTuple):
    number: int
    shown: list[str]
    stored: list[str]


# It warns of each style or extension that it ignores.
warnings.filterwarnings("ignore", module="openpyxl")


def read(name: str, file: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    passed_over: dict[str, list[str]] = {}
    any_read = False
    for sheet, rows in sheets(name, file):
        top = list(islice(rows, HEADER_SEARCH + 1))
        index, recognised = find_header([row.shown for row in top], options)
        if recognised:
            any_read = True
            reader = RowReader(top[index].shown, options)
            yield from reader.problems
            for number, shown, stored in chain(top[index + 1 :], rows):
                yield from reader.items(f"sheet {sheet}, row {number}", shown, stored)
        elif top:
            passed_over[sheet] = max((row.shown for row in top[:3]), key=len)
    if not any_read:
        cause = next(map(missing_title, passed_over.values()), "the workbook is empty")
        raise InputError(f"{name}: {cause}")
    for sheet in passed_over:
        yield Problem(f"sheet {sheet}", "a sheet with no title column was passed over")


def sheets(name: str, file: IO[bytes]) -> Iterator[tuple[str, Iterator[Row]]]:
    try:
        with closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as workbook:
            for sheet in workbook.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # often misstated
                    yield sheet.title, _rows(name, sheet.iter_rows())
    except _FAULTS as error:
        raise _damaged(name, error) from None


def _rows(name: str, rows: Iterator[tuple[Any, ...]]) -> Iterator[Row]:
    try:
        for number, row in enumerate(rows, 1):
            if number > _LAST_ROW:
                raise _damaged(name, IndexError("a row lies beyond the last that a sheet can have"))
            if any(stored := [_text(cell.value) for cell in row]):
                yield Row(number, list(map(_as_shown, row, stored)), stored)
    except _FAULTS as error:
        raise _damaged(name, error) from None


def _as_shown(cell: Any, text: str) -> str:
    """With the zeros that its format adds, as in 005.1. No digit is ever rounded away."""
    whole, _, fraction = text.partition(".")
    if isinstance(cell.value, str) or not (whole + fraction).isdecimal():
        return text
    if not (padding := _PADDING.fullmatch(re.sub(r'[\\"]', "", cell.number_format or ""))):
        return text
    digits = list(whole.zfill(padding[1].count("0")))
    shown = "".join(digits.pop() if sign == "0" else sign for sign in reversed(padding[1]))[::-1]
    fraction = fraction.ljust(len(padding[2] or ""), "0")
    return "".join(digits) + shown + (f".{fraction}" if fraction else "")


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, date):
        return value.isoformat()[:10]
    return "" if value is None else str(value).replace("_x000D_", "").strip()


def _damaged(name: str, error: Exception) -> InputError:
    cause = str(error.__cause__ or error).partition("\n")[0]
    return InputError(f"{name}: the workbook is damaged ({cause})")
