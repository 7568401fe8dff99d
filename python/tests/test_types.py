import pytest
from conftest import setting
from scheelite import ScheeliteError, select_expr

METADATA = {"id": 2**53 + 1, "scale": 1.0, "code": "49", "most": 49, "key": True, "metadata": {"a": [1.0, 2.0]}, "__proto__": "x"}


def as_text(df):
    """PySpark cannot collect every type."""
    numbered = df.toDF(*(f"_{i}" for i in range(len(df.columns))))
    return numbered.selectExpr(*(f"string({name})" for name in numbered.columns)).collect()


def assert_like_spark(df, *expressions):
    ours, theirs = select_expr(df, *expressions), df.selectExpr(*expressions)
    assert ours.dtypes == theirs.dtypes
    assert as_text(ours) == as_text(theirs)


@pytest.fixture(scope="module")
def awkward(spark):
    """Types that mapInArrow cannot carry, alone and within others."""
    return spark.range(-1, 2, numPartitions=1).selectExpr(
        "id",
        "make_ym_interval(int(nullif(id, 0)), 2) AS age",
        "CAST(id AS INTERVAL YEAR) AS years",
        "struct(id AS a, years AS a, 'x' AS A) AS pair",
        "IF(id = 0, NULL, map(years, array(struct(age, pair)))) AS deep",
        "array() AS no_elements",
        "struct(map() AS m, NULL AS n) AS no_keys",
        "struct() AS no_fields",
    )


@pytest.mark.parametrize("ansi", ["true", "false"])
def test_types_that_arrow_lacks_cross_both_ways(spark, awkward, ansi):
    passed = ("age", "years", "pair", "deep", "no_elements", "no_fields", "no_keys.n AS n")
    made = ("age + years AS total", "struct(id, id) AS twice", "INTERVAL '1' YEAR AS one", "array(array()) AS a", "map(1, NULL) AS m")
    with setting(spark, "spark.sql.ansi.enabled", ansi):
        assert_like_spark(awkward, *passed, *made, "string(deep) AS d", "string(no_keys) AS k", "string(years) AS y")


@pytest.mark.parametrize("expression", ["map()", "no_keys", "array(map())"])
def test_a_map_without_a_key_type_is_refused_before_any_job(awkward, expression):
    with pytest.raises(ScheeliteError, match=r"UNSUPPORTED_ARROWTYPE.*CAST\(map\(\)"):
        select_expr(awkward, expression)


def test_large_strings_cross(spark, events):
    with setting(spark, "spark.sql.execution.arrow.useLargeVarTypes", "true"):
        assert_like_spark(events.where("id < 50"), "upper(text) AS text", "attrs", "binary(text) AS bytes")


def test_metadata_keeps_its_types_at_any_depth(awkward):
    df = awkward.withMetadata("id", METADATA).withMetadata("age", METADATA).selectExpr("id", "age", "array(struct(id, age)) AS list")
    expressions = ("id", "age", "list", "struct(id, id) AS twice", "map(1, struct(id)) AS m")
    assert select_expr(df, *expressions).schema.json() == df.selectExpr(*expressions).schema.json()


@pytest.mark.parametrize("column", ["word", "array(word)", "map(word, 1)", "array(struct(word))", "map(1, struct(array(word)))"])
def test_a_collation_is_refused_where_it_is_used(spark, column):
    df = spark.sql("SELECT 'a' COLLATE UTF8_LCASE AS word").selectExpr("1 AS id", f"{column} AS marked")
    assert select_expr(df, "id").schema.names == ["id"]
    with pytest.raises(ScheeliteError, match="collation"):
        select_expr(df, "marked")


def test_char_columns_compare_as_in_spark(spark):
    columns = "c CHAR(5), d CHAR(3), v VARCHAR(5), s STRING, p STRUCT<c: CHAR(5)>, q STRUCT<c: CHAR(3)>, a ARRAY<CHAR(4)>, b ARRAY<CHAR(2)>"
    spark.sql(f"CREATE TABLE codes ({columns}) USING parquet")
    spark.sql("INSERT INTO codes VALUES ('ab', 'ab', 'ab', 'ab', struct('ab'), struct('ab'), array('ab'), array('ab'))")
    df = spark.table("codes")
    padded = ("c = 'ab'", "'ab' = c", "c IN ('ab', 'cd')", "c <=> 'ab      '", "c > 'ab'", "c BETWEEN 'ab' AND 'ab'", "c = d", "c IN (d)")
    others = ("c = v", "c = s", "v = 'ab '", "c LIKE 'ab'", "length(c)", "nullif(c, 'ab')", "CASE c WHEN 'ab' THEN 1 END")
    nested = ("p.c = 'ab'", "a[0] = 'ab'", "array_contains(a, 'ab')", "p = p", "a = array('ab')", "p", "a")
    assert_like_spark(df, *padded, *others, *nested)
    for expression in ("p = q", "a < b", "a IN (b)"):
        with pytest.raises(ScheeliteError, match="CHAR strings differ"):
            select_expr(df, expression)


def test_char_as_a_type_of_its_own_is_refused(spark):
    with setting(spark, "spark.sql.preserveCharVarcharTypeInfo", "true"):
        df = spark.sql("SELECT array(CAST('ab' AS CHAR(5))) AS c, CAST('ab' AS VARCHAR(5)) AS v")
        assert select_expr(df, "v = 'ab'").first()[0] is True
        with pytest.raises(ScheeliteError, match=r"char\(5\)"):
            select_expr(df, "c")
