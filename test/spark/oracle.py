"""Asks real Spark. Reads a JSON case a line on standard input and writes a line with Spark's answer.

A case has `sql` and optionally `options`, as given to `new Session`, and `compiled`. The answer is `error` (Spark's
condition, or `*` where it has no stable one), or `columns`, `types` and `rows`, with each cell as
CAST(cell AS STRING) gives it and binary in hex.
"""

import json
import logging
import os
import re
import sys
from typing import Any

from pyspark.sql import SparkSession

Case = dict[str, Any]
INTERPRETS_VALUES = "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation"
CELL = "oracle_cell_"


def start_spark() -> SparkSession:
    os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.adaptive.enabled", "false")
        .config("spark.driver.memory", "3g")
        .config("spark.driver.extraJavaOptions", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    return spark


def spark_settings(case: Case) -> dict[str, str]:
    options = case.get("options", {})
    return {
        "spark.sql.optimizer.excludedRules": INTERPRETS_VALUES if case.get("compiled") else "",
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
        jvm: Any = self.spark._jvm
        self.semicolon = jvm.java.util.regex.Pattern.compile(";")

    def answer(self, case: Case) -> Case:
        try:
            self.configure(spark_settings(case))
            return self.run(case["sql"])
        except Exception as error:  # noqa: BLE001 - any failure is Spark's answer
            return {"error": condition_of(error), "message": str(error)[:300]}

    def configure(self, settings: dict[str, str]) -> None:
        for key, value in settings.items():
            if self.settings.get(key) != value:
                self.spark.conf.set(key, value)
                self.settings[key] = value

    def run(self, sql: str) -> Case:
        # PySpark's own schema cannot describe every type. Each call into the JVM is slow, so whole schemas and rows are fetched.
        frame = self.spark._jsparkSession.sql(sql)
        columns = [field["name"] for field in json.loads(frame.schema().json())["fields"]]
        names = [f"{CELL}{i}" for i in range(len(columns))]
        renamed = frame.toDF(self.java_strings(names))
        types = re.split(rf"[<,]{CELL}\d+:", renamed.schema().catalogString().removesuffix(">"))[1:]
        cells = [f"{'hex' if kind == 'binary' else 'string'}({name}) AS {name}" for name, kind in zip(names, types, strict=True)]
        rows = renamed.selectExpr(self.java_strings(cells)).collectAsList()
        return {
            "columns": columns,
            "types": types,
            "rows": [list(json.loads(rows.get(i).json()).values()) for i in range(rows.size())],
        }

    def java_strings(self, texts: list[str]) -> Any:
        return self.semicolon.split(";".join(texts) + ";")


def main() -> None:
    # PySpark logs each error that it raises.
    logging.disable(logging.CRITICAL)
    oracle = Oracle()
    for line in sys.stdin:
        answer = oracle.answer(json.loads(line))
        # Once the JVM is gone, every query would seem to fail.
        if answer.get("error") == "*" and oracle.spark._jsc.sc().isStopped():
            sys.exit("Spark has stopped.")
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
