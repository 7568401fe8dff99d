"""Plans a job on the driver, and hands its tasks to Spark."""

import json
import os
import time
from collections.abc import Mapping
from pathlib import Path

from pyspark import cloudpickle
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import col, lit
from pyspark.sql.types import StructType

from scheelite import _worker
from scheelite._shipping import archive_of, checked_bundle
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
        "schema": json.dumps(df.schema.jsonValue()),
        "options": {**_settings(df.sparkSession), **(options or {})},
        "startedAt": time.time_ns() // 1_000_000,
    }
    plan = _plan_of(job)
    job["columns"] = plan["columns"]
    if "pipeline" in job:
        job["pipeline"] = {**job["pipeline"], "resolutions": plan["resolutions"]}
    task = _worker.task_of(job, archive_of(map(Path, plan["files"])))

    # Columns cross by position, since names may repeat. A batch needs one column to have a length.
    used = [col(f"_{column}") for column in plan["columns"]] or [lit(True)]
    sent = df.toDF(*(f"_{i}" for i in range(len(df.columns)))).select(*used)
    for schema in map(_schema_of, plan["inputCasts"]):
        sent = _cast(sent, schema)
    carried, *casts = map(_schema_of, plan["outputCasts"])
    result = sent.mapInArrow(task, carried)
    for schema in casts:
        result = _cast(result, schema)
    return result.toDF(*casts[-1].names)


def _plan_of(job: Json) -> Json:
    """Adds to the job's pipeline the modules that have to be loaded before it."""
    while True:
        with _worker.started(checked_bundle(), job) as worker:
            plan: Json = json.loads(worker.receive()[1])
        if "preloads" not in plan:
            return plan
        job["pipeline"]["preloads"] = plan["preloads"]


def _schema_of(text: str) -> StructType:
    return StructType.fromJson(json.loads(text))


def _cast(df: DataFrame, schema: StructType) -> DataFrame:
    """The columns keep their names."""
    pairs = list(zip(df.schema, schema, strict=False))
    if all(old.dataType == new.dataType for old, new in pairs):
        return df
    return df.select(*(col(old.name).cast(new.dataType).alias(old.name, metadata=new.metadata) for old, new in pairs))
