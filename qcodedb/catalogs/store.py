"""The user's catalogs and the state of searches, in one SQLite file."""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import attrs

from ..model.codes import Code, Reference
from ..model.errors import InputError
from ..model.versions import FAULTY
from . import witnesses
from .connection import PROVERS, Connection
from .contents import Contents, Limit, LimitTable, Promise, unimplied

_ALL_SHORTER_UP_TO = 2000
"""Past this many useful shorter codes, `near` takes only the best for each family and d."""
_MANY_LENGTHS = 32
_COLUMNS = "id, family, q, n, k, d, pure, evidence, reference, recipe"
_AMENDED = ("d", "pure", "evidence", "css", "weight", "proved_by")
_SINCE_3 = "css, weight, proved_by, tag"
# Format 1 let a cited code stand in for one with a matrix.
_NEEDED = "q = ?1 AND needed IN (0, 1) AND (needed OR evidence != 'cited')"


@lru_cache(maxsize=4096)
def _reference(text: str) -> Reference:
    return Reference(**json.loads(text))


@lru_cache(maxsize=4096)
def _reference_text(reference: Reference) -> str:
    return json.dumps(attrs.asdict(attrs.evolve(reference, also=())))


def _witness_text(code: Code) -> str:
    return json.dumps(witnesses.encode(code.data.load(), code.q))


def _insert(sqlite: sqlite3.Connection, catalog: str, codes: list[Code]) -> None:
    (last,) = sqlite.execute("SELECT coalesce(max(id), 0) FROM codes").fetchone()
    numbered = list(enumerate(codes, last + 1))

    def record(row: int, c: Code) -> tuple[object, ...]:
        source = _reference_text(c.reference or Reference(catalog))
        first = row, c.family, c.q, c.n, c.k, c.d, c.pure, c.evidence, source, c.recipe
        return *first, c.css, c.weight, c.proved_by, c.tag

    sqlite.executemany(
        f"INSERT INTO codes (catalog, needed, {_COLUMNS}, {_SINCE_3}) VALUES ({'?, ' * 15}?)",
        (
            (catalog, needed, *record(*pair))
            for pair, needed in zip(numbered, unimplied(codes), strict=True)
        ),
    )
    sqlite.executemany(
        "INSERT INTO matrices VALUES (?, ?)",
        ((row, _witness_text(code)) for row, code in numbered if code.data),
    )


def _delete(sqlite: sqlite3.Connection, catalog: str, q: int | None = None) -> None:
    own = "catalog = ?1 AND coalesce(q = ?2, 1)"
    sqlite.execute(
        f"DELETE FROM matrices WHERE code IN (SELECT id FROM codes WHERE {own})", (catalog, q)
    )
    for table in ("codes", "limits", "promises"):
        sqlite.execute(f"DELETE FROM {table} WHERE {own}", (catalog, q))


class Store:
    def __init__(self, path: Path) -> None:
        self._file = Connection(path)
        self._query = self._file.query
        self._asked = Counter[tuple[str, int]]()
        self._tables: dict[tuple[str, int], LimitTable] = {}

    def _numbers(self, sql: str, *values: object, since: int = 1) -> list[Any]:
        records = self._query(sql, *values, since=since)
        if not all(type(x) is int and x >= 0 for record in records for x in record):
            raise self._file.damage("a number is not a number")
        return records

    def _witness(self, row: int, n: int, q: int) -> witnesses.Witness:
        stored = self._query("SELECT stabilizer FROM matrices WHERE code = ?", row)
        try:
            return witnesses.decode(json.loads(stored[0][0]), n, q, f"code {row}")
        except (IndexError, ValueError, TypeError) as error:
            raise self._file.damage(error) from None

    def _code(self, record: tuple[Any, ...]) -> Code:
        row, family, q, n, k, d, pure, evidence, reference, recipe = record[:10]
        css, weight, prover, tag = record[10:]
        if not type(q) is type(n) is type(k) is type(d) is int or type(family) is not str:
            raise ValueError(f"code {row} has no parameters")
        if evidence not in ("cited", "verified", "constructed"):
            raise ValueError(f"code {row} has no evidence")
        if weight is not None and type(weight) is not int:
            raise ValueError(f"code {row} has a weight that is no number")
        data = None if evidence == "cited" else partial(self._witness, row, n, q)
        return Code(
            n,
            k,
            d,
            q,
            pure=bool(pure),
            css=bool(css),
            weight=weight,
            tag=str(tag or ""),
            proved_by=str(prover or "") if data else "",
            recipe=str(recipe),
            data=data and witnesses.Witnessed(data, row),
            family=family,
            evidence=evidence,
            reference=_reference(reference),
        )

    def _select(self, condition: str, *values: object) -> list[Code]:
        prover = PROVERS.get(self._file.version())
        later = f"NULL, NULL, '{prover}', NULL" if prover else _SINCE_3
        records = self._query(f"SELECT {_COLUMNS}, {later} FROM codes WHERE {condition}", *values)
        try:
            return [*map(self._code, sorted(records))]
        except (ValueError, TypeError) as error:
            raise self._file.damage(error) from None

    def codes(self, q: int, lengths: range) -> list[Code]:
        condition = "q = ? AND needed IN (0, 1) AND n >= ? AND n < ?"
        return self._select(condition, q, lengths.start, lengths.stop)

    def proven(self) -> list[Code]:
        return self._select("evidence != 'cited'")

    def amend(self, changes: Iterable[tuple[Code, Code]]) -> None:
        """Put the second of each pair, with its witness, in the place of the stored first."""
        with self._file.transaction() as sqlite:
            for old, new in changes:
                sql = f"UPDATE codes SET {' = ?, '.join(_AMENDED)} = ? WHERE id = ?"
                sqlite.execute(sql, (*(getattr(new, key) for key in _AMENDED), old.data.row))
                if new.data is not old.data:
                    sql = "UPDATE matrices SET stabilizer = ? WHERE code = ?"
                    sqlite.execute(sql, (_witness_text(new), old.data.row))

    def contents(self, catalog: str) -> Contents:
        own = "WHERE catalog = ? ORDER BY rowid"
        limits = self._numbers(f"SELECT q, n, k, upper FROM limits {own}", catalog)
        promises = self._numbers(f"SELECT q, n, k, d FROM promises {own}", catalog, since=2)
        return Contents(
            codes=self._select("catalog = ?", catalog),
            limits=[*map(Limit._make, limits)],
            promises=[*map(Promise._make, promises)],
        )

    def needed(self, q: int, longest: int) -> list[Code]:
        return self._select(f"{_NEEDED} AND n <= ?2", q, longest)

    def near(self, q: int, n: int) -> list[Code]:
        """The codes that can be brought to length n."""
        shorter = f"{_NEEDED} AND n < ?2"
        rest = f"{_NEEDED} AND n BETWEEN ?2 AND 2 * ?2 AND (n = ?2 OR pure AND n - d < ?2)"
        sql = f"SELECT 1 FROM codes WHERE {shorter} LIMIT 1 OFFSET ?3"
        if self._query(sql, q, n, _ALL_SHORTER_UP_TO):
            best = (
                f"SELECT id, max(k) FROM codes WHERE {shorter} GROUP BY d, pure, family, evidence"
            )
            shorter = f"id IN (SELECT id FROM ({best}))"
        return self._select(shorter, q, n) + self._select(rest, q, n)

    def families(self) -> list[str]:
        return [str(family) for (family,) in self._query("SELECT DISTINCT family FROM codes")]

    def catalogs_with(self, table: str) -> list[str]:
        sql = f"SELECT name FROM catalogs WHERE EXISTS (SELECT 1 FROM {table} WHERE catalog = name)"
        return sorted(str(name) for (name,) in self._query(sql, since=1 + (table == "promises")))

    def limits(self, catalog: str, q: int, n: int) -> list[Limit]:
        """As `LimitTable.at`. A few lengths are quicker in SQL, and many from a table."""
        self._asked[catalog, q] += 1
        if self._asked[catalog, q] == _MANY_LENGTHS:
            sql = "SELECT q, n, k, upper FROM limits WHERE catalog = ? AND q = ?"
            self._tables[catalog, q] = LimitTable(map(Limit._make, self._numbers(sql, catalog, q)))
        if (catalog, q) in self._tables:
            return self._tables[catalog, q].at(q, n)
        own = "FROM limits WHERE catalog = ?1 AND q = ?2 AND k <= ?3"
        sql = f"""SELECT q, n, k, upper {own} AND n = ?3 UNION ALL
            SELECT q, n, k, min(upper) {own} AND n > ?3 AND k > 0 GROUP BY k"""
        return [*map(Limit._make, self._numbers(sql, catalog, q, n))]

    def promises(self, catalog: str, q: int, n: int) -> list[tuple[int, int]]:
        """(k, d) pairs that hold at length n; those of shorter lengths do too, if k > 0."""
        sql = """SELECT max(k), d FROM promises WHERE catalog = ?1 AND q = ?2
            AND (n = ?3 OR n < ?3 AND k > 0) GROUP BY d"""
        return self._numbers(sql, catalog, q, n, since=2)

    def summary(self) -> list[tuple[str, str, int, int, int]]:
        """Name, origin, and the numbers of codes, verified codes and upper bounds."""
        return self._query(
            """SELECT name, origin, (SELECT count(*) FROM codes WHERE catalog = name),
                (SELECT count(*) FROM codes WHERE catalog = name AND evidence = 'verified'),
                (SELECT count(*) FROM limits WHERE catalog = name) FROM catalogs ORDER BY name"""
        )

    def put(
        self, catalog: str, origin: str, contents: Contents, *, replace: bool | Iterable[int]
    ) -> None:
        """Store a catalog. Storing the same contents again changes nothing.

        `replace` may name the fields to replace, and the catalog then keeps its others.
        """
        with self._file.transaction() as sqlite:
            if self._query("SELECT 1 FROM catalogs WHERE name = ?", catalog) and not replace:
                if self.contents(catalog).is_same_as(contents):
                    return
                raise InputError(
                    f"another catalog is stored as '{catalog}': add --replace, or a new --name"
                )
            for q in [None] if isinstance(replace, bool) else replace:
                _delete(sqlite, catalog, q)
            sqlite.execute("REPLACE INTO catalogs VALUES (?, ?)", (catalog, origin))
            _insert(sqlite, catalog, contents.codes)
            for table, rows in (("limits", contents.limits), ("promises", contents.promises)):
                sql = f"INSERT INTO {table} VALUES (?, ?, ?, ?, ?)"
                sqlite.executemany(sql, ((catalog, *row) for row in rows))

    def append(self, catalog: str, origin: str, codes: Iterable[Code]) -> None:
        """Add codes with their witnesses, but none whose id the catalog has with as good a one."""
        twin = """SELECT 1 FROM codes WHERE q = ? AND needed IN (0, 1) AND n = ? AND k = ? AND d = ?
            AND family = ? AND coalesce(tag, '') = ? AND catalog = ? AND pure >= ?
            AND evidence != 'cited' AND proved_by != ?"""
        with self._file.transaction() as sqlite:
            sqlite.execute("INSERT OR IGNORE INTO catalogs VALUES (?, ?)", (catalog, origin))
            for c in codes:
                parts_of_id = c.q, c.n, c.k, c.d, c.family, c.tag
                if not self._query(twin, *parts_of_id, catalog, c.pure, FAULTY):
                    _insert(sqlite, catalog, [c])

    def remove(self, catalog: str) -> bool:
        if not self._file.path.exists():
            return False
        with self._file.transaction() as sqlite:
            _delete(sqlite, catalog)
            return sqlite.execute("DELETE FROM catalogs WHERE name = ?", (catalog,)).rowcount > 0

    def attempts(self, seed: int, q: int) -> list[tuple[int, int, int, int]]:
        """(n, k, d, attempt) of the search tasks that have failed under this seed."""
        sql = "SELECT n, k, d, attempt FROM attempts WHERE seed = ? AND q = ?"
        return self._numbers(sql, str(seed), q)

    def swept(self, seed: int, q: int) -> set[str]:
        """The pieces of sweeps that are done under this seed."""
        sql = "SELECT piece FROM swept WHERE seed = ? AND q = ?"
        return {piece for (piece,) in self._query(sql, str(seed), q, since=2)}

    def record(
        self, seed: int, q: int, attempts: Iterable[tuple[int, ...]], pieces: Iterable[str]
    ) -> None:
        with self._file.transaction() as sqlite:
            sql = "INSERT OR IGNORE INTO attempts VALUES (?, ?, ?, ?, ?, ?)"
            sqlite.executemany(sql, ((str(seed), q, *attempt) for attempt in attempts))
            sql = "INSERT OR IGNORE INTO swept VALUES (?, ?, ?)"
            sqlite.executemany(sql, ((str(seed), q, piece) for piece in pieces))
