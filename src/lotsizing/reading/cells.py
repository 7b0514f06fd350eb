"""From a file's bytes to rows of cells: encodings, delimiters and workbooks."""

import codecs
import csv
import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from lotsizing.errors import InputError

DELIMITERS = ",;\t| "
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DATE_CODES = {"yyyy": "%Y", "yy": "%y", "mmmm": "%B", "mmm": "%b", "mm": "%m", "m": "%m"}


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet counts
    cells: list[Any]  # text, or numbers from a workbook or a data frame


def decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or encrypted Excel file; save it as xlsx or CSV")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), False
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        if encoding:
            raise InputError(f"the file is not {encoding} text: {error}") from None
        return data.decode("cp1252", errors="replace"), True


def text_rows(text: str, delimiter: str) -> Iterator[Row]:
    lines = io.StringIO(text.rstrip("\x1a\0").replace("\ufeff", ""), newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            yield Row(number, [cell.strip().rstrip("\0") for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {number}: {error}; is a quotation mark left open?") from None


def sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets of an xlsx workbook, with each formula's stored result."""
    import openpyxl  # slow to import, and text files do without

    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it skips
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in visible:
                sheet.reset_dimensions()  # some programs declare too few rows
            return {
                sheet.title: [
                    Row(number, [_value(cell) for cell in cells])
                    for number, cells in enumerate(sheet.iter_rows(), 1)
                ]
                for sheet in visible
            }
    except Exception as error:  # a damaged archive fails in many ways
        raise InputError(f"this is not a readable xlsx workbook ({error})") from None


def frame_rows(frame: Any) -> list[Row]:
    """A data frame's header, then its rows counted from 1."""
    rows = [list(frame.columns), *frame.itertuples(index=False)]
    return [Row(number, [_plain(cell) for cell in cells]) for number, cells in enumerate(rows)]


def _value(cell: Any) -> Any:
    if isinstance(cell.value, datetime):
        shown = re.sub(r'\[.*?\]|[\\"]|;.*', "", cell.number_format.lower())
        if "y" in shown and not set("dh") & set(shown):  # a month, such as Jan-27
            codes = re.sub("y+|m+", lambda code: _DATE_CODES.get(code[0], "%Y"), shown)
            return cell.value.strftime(codes)
    return _plain(cell.value)


def _plain(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    text = "" if value is None else str(value).strip()
    return text.removesuffix(" 00:00:00") if isinstance(value, datetime) else text
