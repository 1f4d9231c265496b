"""Opening the warehouse for reading. Lookups import this, so it imports nothing heavy but DuckDB."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from pipeline.errors import MotionrefError
from pipeline.store.sql import literal

FORMAT_VERSION = 1


def open_warehouse(path: Path, config: Mapping[str, str] | None = None) -> DuckDBPyConnection:
    """A read-only connection, with DuckDB's settings from `config`."""
    with _explained(path):
        connection = duckdb.connect(path, read_only=True, config={**(config or {})})
    return _checked(connection, path)


def attach_warehouse(path: Path) -> DuckDBPyConnection:
    """A read-only connection to the file that is at `path` now, of whatever format.

    `duckdb.connect` would give the replaced file for as long as this process has any connection to it.
    """
    with _explained(path):
        connection = duckdb.connect()
        connection.execute(f"ATTACH {literal(path)} AS warehouse (READ_ONLY, TYPE duckdb); USE warehouse")
    return connection


class LiveWarehouse:
    """The latest published warehouse, for a program that outlives refreshes. Threads may share it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.Lock()
        self._opened: tuple[tuple[int, ...], DuckDBPyConnection] | None = None

    def stamp(self) -> tuple[int, ...]:
        """Changes whenever a refresh publishes."""
        with _explained(self.path):
            status = self.path.stat()
        return status.st_ino, status.st_mtime_ns, status.st_size

    @contextmanager
    def cursor(self) -> Iterator[DuckDBPyConnection]:
        """A connection for one thread. It keeps reading one file, even if another is published meanwhile."""
        with self._lock:
            stamp = self.stamp()
            if self._opened is None or self._opened[0] != stamp:
                # The old connection is not closed: it goes when its last cursor ends and lets go of it.
                self._opened = stamp, _checked(attach_warehouse(self.path), self.path)
            connection = self._opened[1]
            cursor = connection.cursor()
        with cursor:
            cursor.execute("USE warehouse")
            yield cursor


def format_version(connection: DuckDBPyConnection, path: Path) -> int | None:
    """None for a database that no refresh has written to. A format from a later release is refused."""
    try:
        versions = connection.execute("SELECT format_version FROM warehouse_format").fetchall()
    except duckdb.CatalogException:
        return None
    version: int | None = max((version for (version,) in versions), default=None)
    if version is not None and version > FORMAT_VERSION:
        raise MotionrefError(
            f"{path}: its format version is {version}, newer than the {FORMAT_VERSION} that this motionref knows.\n"
            "Upgrade motionref, or choose another file with --warehouse. The file is untouched."
        )
    return version


def held_for_writing(path: Path, detail: str = "") -> MotionrefError:
    return MotionrefError(
        f"{path}: locked, because another program has it open for writing{detail}.\n"
        "Close that program, or have it open the file read-only, and try again. The file is untouched."
    )


def _checked(connection: DuckDBPyConnection, path: Path) -> DuckDBPyConnection:
    try:
        version = format_version(connection, path)
        if version is None:
            raise MotionrefError(f"{path}: this database holds no catalogs yet. Run `motionref refresh` to load them.")
        if version < FORMAT_VERSION:
            raise MotionrefError(f"{path}: its format version is {version}. Run `motionref refresh` to migrate it.")
    except MotionrefError:
        connection.close()
        raise
    return connection


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    if not path.exists():
        raise MotionrefError(f"{path}: there is no warehouse yet. Run `motionref refresh` to build it.")
    try:
        yield
    except (duckdb.Error, OSError) as error:
        _, locked, holder = str(error).partition("Conflicting lock is held in ")
        if locked:
            raise held_for_writing(path, ": " + holder.split(". ")[0]) from error
        raise MotionrefError(
            f"{path}: cannot be opened as a DuckDB database ({error}).\n"
            "If it is a damaged warehouse, move it away and run `motionref refresh`."
        ) from error
