"""Compares files with scheelite's copies of them, in pyarrow and in Spark, and prints what it compared and what differs as JSON.

Takes a folder of originals, and one that has NAME.arrow and NAME.parquet for each NAME in it.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import duckdb
import polars as pl
from cells import cell, table_at
from oracle import start_spark
from pyspark.sql import SparkSession

# pyarrow has no Python values for intervals of months.
MONTHS = "month_interval"


def in_pyarrow(original: Path, copy: Path) -> Iterator[tuple[str, bool]]:
    before, after = table_at(original), table_at(copy)
    after.validate(full=True)
    yield "(names)", before.column_names == after.column_names
    for name in before.column_names:
        if MONTHS not in str(after[name].type):
            yield name, json.dumps([cell(each) for each in before[name]]) == json.dumps([cell(each) for each in after[name]])


def texts(frame: Any) -> dict[str, Any]:
    cells = [f"hex(`{name}`)" if kind == "binary" else f"CAST(`{name}` AS STRING)" for name, kind in frame.dtypes]
    rows = frame.selectExpr(*cells).collect()
    return {name: (kind, [row[i] for row in rows]) for i, (name, kind) in enumerate(frame.dtypes)}


def in_spark(spark: SparkSession, original: Path, copy: Path, rewritten: Path) -> Iterator[tuple[str, bool]]:
    """Spark reads no Arrow files, and lacks some of the others' types, so it writes what it read from a copy for pyarrow to judge."""
    frame = spark.read.parquet(str(copy))
    if original.name.startswith("spark"):
        before, after = texts(spark.read.parquet(str(original))), texts(frame)
        yield from ((name, before[name] == after[name]) for name in before)
    else:
        frame.coalesce(1).write.parquet(str(rewritten), mode="overwrite")
        yield from in_pyarrow(original, next(rewritten.glob("*.parquet")))


def in_others(copy: Path) -> Iterator[tuple[str, bool]]:
    """DuckDB takes no notice of Arrow's schema, so it gives a duration as its microseconds, as `cell` does."""
    expected = table_at(copy)
    for reader, table in (("Polars", pl.read_parquet(copy).to_arrow()), ("DuckDB", duckdb.read_parquet(str(copy)).to_arrow_table())):
        for name, theirs, ours in zip(expected.column_names, table.columns, expected.columns, strict=True):
            yield f"{name} in {reader}", json.dumps([cell(each) for each in theirs]) == json.dumps([cell(each) for each in ours])


def main(originals: Path, copies: Path) -> None:
    spark = start_spark()
    spark.conf.set("spark.sql.session.timeZone", "UTC")
    spark.conf.set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
    compared, differences = 0, []
    for original in sorted(originals.iterdir()):
        arrow, parquet = (copies / f"{original.name}.{suffix}" for suffix in ("arrow", "parquet"))
        checks = {
            "Arrow in pyarrow": in_pyarrow(original, arrow),
            "Parquet in pyarrow": in_pyarrow(original, parquet),
            "Parquet in Spark": in_spark(spark, original, parquet, copies / "rewritten"),
            "Parquet in others": in_others(parquet),
        }
        for check, results in checks.items():
            try:
                for column, is_equal in results:
                    compared += 1
                    if not is_equal:
                        differences.append(f"{original.name}, {check}: {column}")
            except Exception as error:  # noqa: BLE001 - each reader has errors of its own, and all are to be listed
                differences.append(f"{original.name}, {check}: {str(error)[:300]}")
    spark.stop()
    print(json.dumps({"compared": compared, "differences": differences}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
