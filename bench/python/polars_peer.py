"""Polars on one thread, on whichever of its engines is quicker. It cannot zip two lists into a map."""

import time
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

import polars as pl
from polars import col

Engine = Literal["in-memory", "streaming"]
ENGINES: tuple[Engine, Engine] = ("in-memory", "streaming")
WIDE_COLUMNS = 500


def named(*columns: pl.Expr) -> list[pl.Expr]:
    return [column.alias(f"r{i}") for i, column in enumerate(columns)]


def q1(table: pl.LazyFrame) -> pl.LazyFrame:
    quantity, price, discount = col("l_quantity"), col("l_extendedprice"), col("l_discount")
    net = price * (1 - discount)
    sums = [quantity.sum(), price.sum(), net.sum(), (net * (1 + col("l_tax"))).sum()]
    keys = ["l_returnflag", "l_linestatus"]
    shipped = table.filter(col("l_shipdate") <= date(1998, 9, 2))
    return shipped.group_by(keys).agg(named(*sums, quantity.mean(), price.mean(), discount.mean(), pl.len())).sort(keys)


def to_map(pairs: pl.Expr, entry: pl.Expr) -> pl.Expr:
    return pairs.list.eval(entry.struct.rename_fields(["key", "value"])).list.to_map()


price, qty, shipdate, balance = col("price"), col("qty"), col("l_shipdate"), col("balance")

QUERIES: dict[str, Callable[[pl.LazyFrame], pl.LazyFrame]] = {
    "map lookup": lambda t: t.select(col("attrs").map.get("country").sum()),
    "map_from_entries": lambda t: t.select(to_map(col("entries"), pl.element())),
    "map_concat": lambda t: t.select(col("attrs").map.entries().list.concat(pl.struct(key=pl.lit("qty"), value=qty)).list.to_map()),
    "str_to_map": lambda t: t.select(to_map(col("text").str.split(","), pl.element().str.splitn(":", 2))),
    "named_struct": lambda t: t.select(pl.struct(named(price * qty, price / qty, qty > 25))),
    "named_struct, 1000 fields": lambda t: t.select(
        pl.struct(named(*(col(f"c{i % WIDE_COLUMNS}") * (i + 2) + col(f"c{(7 * i + 1) % WIDE_COLUMNS}") for i in range(1000))))
    ),
    # A list expression cannot see another column, so this multiplies once a row, after the sum.
    "lambdas": lambda t: t.select((col("vs").list.filter(pl.element() > 300).list.sum().cast(pl.Int64) * qty).sum()),
    "explode, group": lambda t: t.select("ks", "vs").drop_nulls().explode("ks", "vs").group_by("ks").agg(col("vs").sum(), pl.len()),
    "case, nulls": lambda t: t.select(
        pl.when(qty < 10).then(price * 1.1).when(qty < 30).then(price.fill_null(5) * qty).otherwise(price - qty).sum()
    ),
    "strings": lambda t: t.filter(
        col("l_comment").str.contains("regular", literal=True) | col("l_shipmode").is_in(["MAIL", "SHIP"])
    ).select((col("l_comment").str.slice(0, 10).str.to_uppercase() + "-" + col("l_shipmode")).str.len_chars().sum()),
    "dates": lambda t: t.group_by(y=shipdate.dt.year(), m=shipdate.dt.month()).agg(
        (col("l_receiptdate").to_physical() - shipdate.to_physical()).sum()
    ),
    "group by bigint": lambda t: t.group_by("l_partkey").agg(col("l_suppkey").sum()).select(col("l_suppkey").max(), pl.len()),
    "TPC-H Q6": lambda t: t.filter(
        shipdate.is_between(date(1994, 1, 1), date(1995, 1, 1), closed="left"),
        col("l_discount").is_between(Decimal("0.05"), Decimal("0.07")),
        col("l_quantity") < 24,
    ).select((col("l_extendedprice") * col("l_discount")).sum()),
    "TPC-H Q1": q1,
    "integer keys, lookup": lambda t: t.select(col("counters").map.get(col("small")).sum()),
    "200 entries, lookup": lambda t: t.select(col("m").map.get("feature_150").sum()),
    "200 entries, build": lambda t: t.select(col("m").map.entries().list.to_map()),
    "long strings": lambda t: t.filter(col("body").str.contains("quiet dolphins wake", literal=True)).select(
        pl.len(), col("body").str.len_chars().sum()
    ),
    "non-ASCII strings": lambda t: t.select(col("phrase").str.slice(2, 12).str.to_uppercase().str.len_chars().sum()),
    "null-heavy": lambda t: t.select(
        named(pl.coalesce(col("sparse") * 2, col("rare"), 1.0).sum(), col("sparse").count(), col("rare").max())
    ),
    "bigint * and %": lambda t: t.select((col("id") * 2654435761 % 1000003).sum()),
    "numbers to strings": lambda t: t.select((col("id") * 7919).cast(pl.String), balance.cast(pl.String)),
    "split": lambda t: t.select(col("text").str.split(",")),
    "regular expressions": lambda t: t.filter(col("text").str.contains("(page|lang):[1-4]")).select(
        col("text").str.extract("country:([0-9]+)").str.len_chars().sum()
    ),
    "filter keeps 1%": lambda t: t.filter(col("share") < 0.01).select("id", "phrase", "balance"),
    "filter keeps 99%": lambda t: t.filter(col("share") >= 0.01).select("id", "phrase", "balance"),
    "a million groups": lambda t: t.group_by("token").agg(col("small").sum()).select(pl.len(), col("small").max()),
    "top ten": lambda t: t.select("id", "share").sort(["share", "id"], descending=[True, False]).head(10),
    "sort": lambda t: t.sort("small", "share", "id").select("id"),
}


class Peer:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.version = pl.__version__
        self.tables: dict[str, pl.DataFrame] = {}
        self.query: Callable[[], pl.LazyFrame] = pl.LazyFrame
        self.engine: Engine = "in-memory"

    def prepare(self, workload: dict[str, Any]) -> bool:
        name, table = workload["name"], workload["table"]
        if name not in QUERIES:
            return False
        if table not in self.tables:
            self.tables[table] = pl.read_parquet(self.folder / f"{table}.parquet")
        self.query = lambda: QUERIES[name](self.tables[table].lazy())

        def seconds(engine: Engine) -> float:
            start = time.perf_counter()
            self.query().collect(engine=engine)
            return time.perf_counter() - start

        self.engine = min(ENGINES, key=lambda engine: min(seconds(engine), seconds(engine)))
        return True

    def run(self) -> None:
        self.query().collect(engine=self.engine)

    def answer(self, rows: int | None) -> list[Any]:
        result = self.query().collect(engine=self.engine)
        head = result if rows is None else result.head(rows)
        return [
            [list(cell.values()) if isinstance(kind, pl.Struct) else cell for cell, kind in zip(row, head.dtypes, strict=True)]
            for row in head.rows()
        ]
