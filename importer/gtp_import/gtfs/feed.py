"""The files of one feed, zipped or in a folder, as rows of trimmed text."""

import csv
import io
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, TypeVar

from ..errors import BadInput

Row = TypeVar("Row")

# What zipfile raises for a damaged, encrypted or oddly compressed member.
UNREADABLE = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


class BadValue(Exception):
    """What is wrong with a row. Feed.read adds where the row is."""


class Feed:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.line = 0  # Where the row that was read last begins.
        try:
            self._names = self._list_files()
        except zipfile.BadZipFile:
            raise BadInput(f"{path}: a GTFS feed is a zip file or a folder; this is neither, or is cut short") from None
        except OSError as error:
            raise BadInput(f"{path}: {error.strerror}") from None
        folders = sorted(str(name.parent) for name in map(PurePosixPath, self._names) if name.name == "stop_times.txt")
        if not folders:
            raise BadInput(f"{path}: there is no stop_times.txt, so this is not a GTFS feed")
        if len(folders) > 1 and "." not in folders:
            raise BadInput(f"{path}: holds several feeds ({', '.join(folders)}); give each folder its own --gtfs")
        self._folder = PurePosixPath("." if "." in folders else folders[0])

    def _list_files(self) -> set[str]:
        if self.path.is_dir():
            files = [*self.path.glob("*.txt"), *self.path.glob("*/*.txt")]
            return {file.relative_to(self.path).as_posix() for file in files}
        with zipfile.ZipFile(self.path) as archive:
            return set(archive.namelist())

    def has(self, file: str) -> bool:
        return str(self._folder / file) in self._names

    def describe(self, file: str, line: int, cause: object) -> str:
        return f"{self.path}: {file}, line {line}: {cause}"

    def read(self, file: str, required: str, optional: str, parse: Callable[..., Row]) -> Iterator[Row]:
        """Streams parse(*values) of each row, for the columns named in required and then in optional."""
        if not self.has(file):
            raise BadInput(f"{self.path}: there is no {file}")
        try:
            with self._open(file) as text:
                for values in _pick_columns(self._rows(text), required.split(), optional.split()):
                    yield parse(*values)
        except BadValue as error:
            raise BadInput(self.describe(file, self.line, error)) from None
        except csv.Error as error:
            raise BadInput(self.describe(file, self.line, f"not valid CSV; is a quote left open? ({error})")) from None
        except (UnicodeError, *UNREADABLE) as error:
            raise BadInput(f"{self.path}: {file} cannot be read: {error}") from None

    @contextmanager
    def _open(self, file: str) -> Iterator[IO[str]]:
        name = str(self._folder / file)
        if self.path.is_dir():
            with open(self.path / name, "rb") as stream:
                yield _decode(stream)
        else:
            with zipfile.ZipFile(self.path) as archive, archive.open(name) as member:
                yield _decode(member)

    def _rows(self, text: IO[str]) -> Iterator[list[str]]:
        reader = csv.reader(text, skipinitialspace=True)
        self.line = 1
        for row in reader:
            whole = "".join(row)
            # GTFS forbids line breaks in a value, and an open quote would silently swallow the rows after it.
            if "\n" in whole or "\r" in whole:
                raise BadValue("a quote is left open, or a value holds a line break")
            if "\0" in whole or not (whole.isascii() or _is_unicode(whole)):
                raise BadValue("the text is not UTF-8; save the file as UTF-8")
            if whole.strip():
                yield row
            self.line = reader.line_num + 1


def _decode(stream: IO[bytes]) -> IO[str]:
    utf16 = stream.read(2) in (b"\xff\xfe", b"\xfe\xff")
    stream.seek(0)
    # Bad bytes are let through, so that they are reported with their line.
    return io.TextIOWrapper(stream, "utf-16" if utf16 else "utf-8-sig", errors="surrogateescape", newline="")


def _is_unicode(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _pick_columns(rows: Iterator[list[str]], required: Sequence[str], optional: Sequence[str]) -> Iterator[list[str]]:
    header = [name.strip().lower() for name in next(rows, [])]
    if not header:
        return
    for name in required:
        if name not in header:
            hint = "; the first line must name the columns, with commas between" if len(header) == 1 else ""
            raise BadValue(f"there is no column {name}{hint}")
    for name in (*required, *optional):
        if header.count(name) > 1:
            raise BadValue(f"there are two columns {name}")
    width = len(header)
    places = [header.index(name) if name in header else width for name in (*required, *optional)]
    for row in rows:
        if len(row) > width and "".join(row[width:]).strip():
            raise BadValue(f"{len(row)} values for {width} columns; a value with a comma needs quotes")
        row += [""] * (width + 1 - len(row))
        yield [row[place].strip() for place in places]
