import os
from contextlib import contextmanager
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import SparkSession


@contextmanager
def setting(spark, key, value):
    before = spark.conf.get(key)
    spark.conf.set(key, value)
    try:
        yield
    finally:
        spark.conf.set(key, before)


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """Two executor processes, on loopback."""
    os.environ.update(SPARK_HOME=str(Path(pyspark.__file__).parent), SPARK_SCALA_VERSION="2.13", SPARK_LOCAL_IP="127.0.0.1")
    os.environ["SPARK_WORKER_DIR"] = str(tmp_path_factory.mktemp("work"))
    session = (
        SparkSession.builder.master("local-cluster[2,1,2048]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
        .config("spark.sql.execution.arrow.maxRecordsPerBatch", "1000")
        .getOrCreate()
    )
    session.sparkContext.setLogLevel("OFF")
    yield session
    session.stop()


@pytest.fixture(scope="session")
def events(spark):
    """Four partitions, of which the second is empty, with nulls at every level."""
    keys = "array('id', 'user', 'country', 'device', 'lang')"
    return (
        spark.range(0, 8000, numPartitions=4)
        .where("id NOT BETWEEN 2000 AND 3999")
        .selectExpr(
            "id",
            "IF(id % 10 = 0, NULL, id / 7D) AS price",
            "CAST(id % 49 + 1 AS INT) AS qty",
            f"IF(id % 20 = 0, NULL, slice({keys}, 1 + CAST(id % 3 AS INT), CAST(id % 4 AS INT))) AS ks",
            "transform(ks, (k, i) -> nullif(CAST((id + i) % 7 AS INT), 0)) AS vs",
            "zip_with(ks, vs, (k, v) -> IF(id % 33 = 0, NULL, struct(k, v))) AS entries",
            "map_from_arrays(ks, vs) AS attrs",
            "array_join(zip_with(ks, vs, (k, v) -> concat_ws(':', k, v)), ',') AS text",
            "timestamp_seconds(1700000000 + id * 3600) AS at",
        )
        .cache()
    )
