"""Asks real Spark. Reads a JSON case a line on standard input and writes it back with Spark's answer.

A case has `sql` and optionally `options`, as given to `new Session`. The answer is `error` (Spark's
condition, or `*` where it has no stable one), or `columns`, `types` and `rows`, with each cell as
CAST(cell AS STRING) gives it and binary in hex.
"""

import json
import os
import sys
from typing import Any

from pyspark.sql import SparkSession

Case = dict[str, Any]


def start_spark() -> SparkSession:
    os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.adaptive.enabled", "false")
        .config("spark.driver.memory", "3g")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    return spark


def spark_settings(options: Case) -> dict[str, str]:
    return {
        "spark.sql.ansi.enabled": str(options.get("ansi", True)).lower(),
        "spark.sql.session.timeZone": options.get("timeZone", "UTC"),
        "spark.sql.mapKeyDedupPolicy": options.get("mapKeyDedupPolicy", "EXCEPTION"),
    }


def condition_of(error: Exception) -> str:
    condition = error.getCondition() if hasattr(error, "getCondition") else None
    cause = getattr(error, "java_exception", None)
    while not condition and cause is not None:
        if "SparkThrowable" in " ".join(i.getName() for i in cause.getClass().getInterfaces()):
            condition = cause.getCondition()
        cause = cause.getCause()
    return "*" if not condition or condition.startswith(("_LEGACY", "INTERNAL")) else str(condition)


class Oracle:
    def __init__(self) -> None:
        self.spark = start_spark()
        self.settings: dict[str, str] = {}

    def answer(self, case: Case) -> Case:
        try:
            self.configure(spark_settings(case.get("options", {})))
            return self.run(case["sql"])
        except Exception as error:  # noqa: BLE001 - any failure is Spark's answer
            return {"error": condition_of(error), "message": str(error)[:300]}

    def configure(self, settings: dict[str, str]) -> None:
        for key, value in settings.items():
            if self.settings.get(key) != value:
                self.spark.conf.set(key, value)
                self.settings[key] = value

    def run(self, sql: str) -> Case:
        frame = self.spark.sql(sql)
        # Read from the JVM: PySpark's own schema cannot describe every type.
        fields = [(f.name(), f.dataType().catalogString()) for f in frame._jdf.schema().fields()]
        names = [f"c{i}" for i in range(len(fields))]
        cells = [
            f"hex({name})" if kind == "binary" else f"CAST({name} AS STRING)"
            for name, (_, kind) in zip(names, fields, strict=True)
        ]
        rows = frame.toDF(*names).selectExpr(*cells)._jdf.collectAsList()
        return {
            "columns": [name for name, _ in fields],
            "types": [kind for _, kind in fields],
            "rows": [[row.getString(i) for i in range(len(names))] for row in map(rows.get, range(rows.size()))],
        }


def main() -> None:
    oracle = Oracle()
    for line in sys.stdin:
        case = json.loads(line)
        print(json.dumps(case | oracle.answer(case)), flush=True)


if __name__ == "__main__":
    main()
