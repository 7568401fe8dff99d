"""Times the Spark bridge beside Spark's own functions and a Python UDF: bridge.py EVENTS_FILE. Prints a JSON row for each job."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import udf
from scheelite import select_expr, transform


def parse_tags(text: str | None) -> dict[str, str] | None:
    return None if text is None else dict(pair.split(":") for pair in text.split(","))


def checksum(text: str | None) -> int | None:
    if text is None:
        return None
    total = 0
    for character in text:
        total = (total * 31 + ord(character)) % 1000003
    return total


def main() -> None:
    spark = SparkSession.builder.master("local[1]").config("spark.driver.memory", "4g").config("spark.ui.enabled", "false").getOrCreate()
    events = spark.read.parquet(sys.argv[1]).select("text").coalesce(1).cache()
    rows = events.count()

    def cost(make: Callable[[], DataFrame]) -> float:
        times = []
        for _ in range(4):
            start = time.perf_counter()
            make().write.format("noop").mode("overwrite").save()
            times.append(time.perf_counter() - start)
        return 1e9 * statistics.median(times[1:]) / rows

    def race(name: str, *makers: Callable[[], DataFrame]) -> None:
        answers = [[row[0] for row in make().take(1000)] for make in makers]
        if any(answer != answers[0] for answer in answers):
            raise SystemExit(f"The answers to {name} differ.")
        crossing = cost(lambda: events.mapInArrow(lambda batches: batches, events.schema))
        print(json.dumps([name, *map(cost, makers), crossing]), flush=True)

    for name, sql, function, returns in [
        ("str_to_map", "str_to_map(text)", parse_tags, "map<string,string>"),
        ("str_to_map, lookup", "str_to_map(text)['os']", lambda text: (parse_tags(text) or {}).get("os"), "string"),
    ]:
        race(
            name, partial(events.selectExpr, sql), partial(select_expr, events, sql), partial(events.select, udf(function, returns)("text"))
        )
    race(
        "a user's function",
        lambda: events.selectExpr("aggregate(split(text, ''), 0, (total, c) -> (total * 31 + ascii(c)) % 1000003)"),
        lambda: transform(events, Path(__file__).with_name("checksum.mjs")),
        lambda: events.select(udf(checksum, "int")("text")),
    )


if __name__ == "__main__":
    main()
