"""DuckDB on one thread, with tables in its own format in memory."""

from pathlib import Path
from typing import Any

import duckdb


class Peer:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.version = duckdb.__version__
        self.connection = duckdb.connect(config={"threads": 1})
        self.connection.execute("SET enable_progress_bar = false")
        self.loaded: set[str] = set()
        self.sql = ""
        self.is_column = False

    def prepare(self, workload: dict[str, Any]) -> bool:
        table = workload["table"]
        if table not in self.loaded:
            self.connection.read_parquet(str(self.folder / f"{table}.parquet")).create(table)
            if table == "mixed":
                self.connection.execute("CREATE TYPE city AS ENUM (SELECT DISTINCT city FROM mixed)")
                self.connection.execute("ALTER TABLE mixed ALTER city TYPE city")
            self.loaded.add(table)
        self.sql = workload.get("duckdb", workload["sql"])
        self.is_column = workload.get("output", False)
        return True

    def run(self) -> None:
        # EXPLAIN ANALYZE computes every row and keeps none, which is its quickest way to produce a column.
        self.connection.execute(f"EXPLAIN ANALYZE {self.sql}" if self.is_column else self.sql).fetchall()

    def answer(self, rows: int | None) -> list[Any]:
        result = self.connection.execute(self.sql if rows is None else f"{self.sql} LIMIT {rows}")
        is_struct = [str(column[1]).startswith("STRUCT") for column in result.description]
        return [[list(cell.values()) if is_struct[i] else cell for i, cell in enumerate(row)] for row in result.fetchall()]
