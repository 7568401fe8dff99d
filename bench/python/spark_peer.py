"""Local Spark on one core."""

import time
from pathlib import Path
from typing import Any

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import map_entries


class Peer:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.spark = (
            SparkSession.builder.master("local[1]")
            .config("spark.driver.memory", "6g")
            .config("spark.ui.enabled", "false")
            .config("spark.ui.showConsoleProgress", "false")
            .config("spark.sql.shuffle.partitions", "1")
            .config("spark.sql.adaptive.enabled", "false")
            .config("spark.sql.session.timeZone", "UTC")
            .getOrCreate()
        )
        self.version = self.spark.version
        self.inputs: dict[str, list[DataFrame]] = {}
        self.workload: dict[str, Any] = {}

    def prepare(self, workload: dict[str, Any]) -> bool:
        """Leaves the table as cached rows or as Parquet, whichever runs this query quicker."""
        self.workload = workload
        table = workload["table"]
        if table not in self.inputs:
            parquet = self.spark.read.parquet(str(self.folder / f"{table}.parquet"))
            # The cache is found by plan, so the cached copy needs a plan of its own.
            self.inputs[table] = [parquet, parquet.coalesce(1).cache()]
            self.inputs[table][1].count()

        def seconds(frame: DataFrame) -> float:
            frame.createOrReplaceTempView(table)
            start = time.perf_counter()
            self.run()
            return time.perf_counter() - start

        seconds(self.inputs[table][0])
        min(self.inputs[table], key=seconds).createOrReplaceTempView(table)
        return True

    def run(self) -> None:
        frame = self.spark.sql(self.workload["sql"])
        if self.workload.get("output"):
            frame.write.format("noop").mode("overwrite").save()
        else:
            frame.collect()

    def answer(self, rows: int | None) -> list[Any]:
        frame = self.spark.sql(self.workload["sql"])
        # A map loses its order on the way to Python.
        frame = frame.toDF(*(f"c{i}" for i in range(len(frame.columns))))
        frame = frame.select(*(map_entries(name) if kind.startswith("map<") else name for name, kind in frame.dtypes))
        return frame.collect() if rows is None else frame.take(rows)
