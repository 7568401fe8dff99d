"""Plans a job on the driver, and hands its tasks to Spark."""

import json
import os
import time
from collections.abc import Mapping
from pathlib import Path

from pyspark import cloudpickle
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import col, lit
from pyspark.sql.types import StructField, StructType

from scheelite import _worker
from scheelite._shipping import archive_of, checked_bundle, place_of
from scheelite._worker import Json, error_of

cloudpickle.register_pickle_by_value(_worker)  # type: ignore[no-untyped-call]

Options = Mapping[str, str | bool]


def select_expr(df: DataFrame, *expressions: str, options: Options | None = None) -> DataFrame:
    """Like `df.selectExpr`, computed by scheelite. `options` are those of a scheelite session."""
    return _mapped(df, {"expressions": expressions}, options)


def transform(df: DataFrame, module: str | os.PathLike[str], *, export: str = "default", options: Options | None = None) -> DataFrame:
    """Applies the module's export, a function from one scheelite DataFrame to another, to each partition."""
    path = Path(module).resolve()
    if not path.is_file():
        raise error_of("PATH_NOT_FOUND", f"There is no module {path}.")
    return _mapped(df, {"pipeline": {"path": str(path), "export": export}}, options)


def _settings(spark: SparkSession) -> Options:
    return {
        "ansi": str(spark.conf.get("spark.sql.ansi.enabled")).lower() == "true",
        "timeZone": str(spark.conf.get("spark.sql.session.timeZone")),
        "mapKeyDedupPolicy": str(spark.conf.get("spark.sql.mapKeyDedupPolicy")).upper(),
    }


def _mapped(df: DataFrame, query: Json, options: Options | None) -> DataFrame:
    job = {
        **query,
        "schema": df.schema.jsonValue(),
        "options": {**_settings(df.sparkSession), **(options or {})},
        "startedAt": time.time_ns() // 1_000_000,
    }
    with _worker.started(checked_bundle(), job) as worker:
        plan = json.loads(worker.receive()[1])
    job["columns"] = plan["columns"]
    if "pipeline" in job:
        job["pipeline"] = {**job["pipeline"], "path": place_of(Path(job["pipeline"]["path"]))}
    task = _worker.task_of(job, archive_of(map(Path, plan["files"])))

    # Columns cross by position, since names may repeat. A batch needs one column to have a length.
    used = [col(f"_{column}") for column in plan["columns"]] or [lit(True)]
    narrowed = df.toDF(*(f"_{i}" for i in range(len(df.columns)))).select(*used)
    result = StructType.fromJson(plan["schema"])
    by_position = StructType([StructField(f"_{i}", each.dataType, each.nullable, each.metadata) for i, each in enumerate(result)])
    return narrowed.mapInArrow(task, by_position).toDF(*result.names)
