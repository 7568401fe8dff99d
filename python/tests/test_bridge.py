import subprocess
import time

import pytest
from conftest import setting
from pyspark.errors import PythonException
from scheelite import ScheeliteError, select_expr, transform


def assert_like_spark(df, *expressions):
    ours, theirs = select_expr(df, *expressions), df.selectExpr(*expressions)
    assert ours.dtypes == theirs.dtypes
    assert ours.collect() == theirs.collect()


def module(folder, text):
    path = folder / "pipeline.mjs"
    path.write_text(f"import {{ udf }} from 'scheelite';\nimport {{ col }} from 'scheelite/functions';\n{text}")
    return path


def test_equals_select_expr(events):
    assert_like_spark(
        events,
        "*",
        "str_to_map(text) AS m",
        "map_from_entries(entries)",
        "map_concat(attrs, map('qty', qty))",
        "attrs['country']",
        "IF(qty > 9, named_struct('total', price * qty, 'in', named_struct('ks', ks, 'one', 1)), NULL) AS s",
        "CAST(price AS DECIMAL(20,4)) * qty",
        "to_date(at)",
        "CAST(at AS TIMESTAMP_NTZ) AS local",
        "at - TIMESTAMP '2020-01-01' AS age",
        "CAST(text AS BINARY) AS bytes",
        "NULL",
        "id",
    )


def test_generators_constants_and_no_rows(events):
    assert_like_spark(events, "id", "explode_outer(attrs)")
    assert_like_spark(events, "1 + 1")
    assert_like_spark(events.where("id < 0"), "id", "attrs")


def test_keeps_nullability_and_metadata(events):
    df = events.withMetadata("qty", {"unit": "piece", "most": 49})
    expressions = ("qty", "struct(id, qty) AS s")
    assert select_expr(df, *expressions).schema == df.selectExpr(*expressions).schema


def test_only_used_columns_cross(events):
    df = events.selectExpr("id", "raise_error('unused') AS trap", "parse_json('1') AS variant")
    assert_like_spark(df, "id + 1")
    with pytest.raises(ScheeliteError, match="variant"):
        select_expr(df, "variant")


def test_settings_carry_over(spark, events):
    with (
        setting(spark, "spark.sql.ansi.enabled", "false"),
        setting(spark, "spark.sql.session.timeZone", "Asia/Kolkata"),
        setting(spark, "spark.sql.mapKeyDedupPolicy", "LAST_WIN"),
    ):
        assert_like_spark(events, "qty / 0", "hour(at)", "map('a', 1, 'a', qty)")


def test_all_tasks_read_one_clock(events):
    assert select_expr(events, "current_timestamp()", "rand() < 1").distinct().count() == 1


def test_tasks_draw_different_random_values(events):
    assert (
        select_expr(events, "uuid()", "uniform(1, 5)", "randstr(3)", "shuffle(ks)").select("`uuid()`").distinct().count() == events.count()
    )


@pytest.mark.parametrize(
    ("expression", "condition"),
    [
        ("map_keys(qty)", "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE"),
        ("qyt", "UNRESOLVED_COLUMN.WITH_SUGGESTION"),
        ("sum(qty)", "NEEDS_ALL_ROWS"),
        ("rand(7)", "NEEDS_ALL_ROWS"),
        ("monotonically_increasing_id()", "NEEDS_ALL_ROWS"),
    ],
)
def test_mistakes_show_before_any_job(events, expression, condition):
    with pytest.raises(ScheeliteError) as caught:
        select_expr(events, expression)
    assert caught.value.condition == condition


@pytest.mark.parametrize(
    ("step", "advice"),
    [
        ("orderBy('id')", "orderBy"),
        ("limit(3)", "limit"),
        ("selectExpr('sum(qty) OVER () AS total')", "over"),
        ("select('qty').distinct()", "distinct"),
        ("groupBy('qty').count().where('count > 1')", "groupBy"),
        ("union(frame)", "union"),
    ],
)
def test_steps_over_all_rows_are_refused(events, tmp_path, step, advice):
    with pytest.raises(ScheeliteError, match=rf"NEEDS_ALL_ROWS.*\.{advice}\("):
        transform(events, module(tmp_path, f"export default (frame) => frame.{step};"))


def test_an_error_keeps_its_condition(events):
    with pytest.raises(PythonException, match=r"\[DUPLICATED_MAP_KEY\]"):
        select_expr(events, "map(qty, 1, 7, 2)").collect()


def test_a_module_travels_with_what_it_imports(events, tmp_path):
    package = tmp_path / "node_modules" / "twice"
    package.mkdir(parents=True)
    (package / "package.json").write_text('{"main": "main.js"}')
    (package / "main.js").write_text("module.exports = require('./inner.js');")
    (package / "inner.js").write_text("module.exports = (text) => text + text;")
    (tmp_path / "shout.mjs").write_text("import twice from 'twice'; export default (text) => twice(text).toUpperCase();")
    path = module(
        tmp_path,
        """import shout from './shout.mjs';
        console.log('not part of the data');
        const loud = udf({ takes: ['string'], returns: 'string' }, shout);
        export default (frame) => frame.where(col('qty').gt(3)).select('id', loud('text').alias('loud'));""",
    )
    result = transform(events, path)
    tmp_path.rename(tmp_path.with_suffix(".gone"))
    assert result.collect() == events.where("qty > 3").selectExpr("id", "upper(text || text) AS loud").collect()


def test_a_killed_worker_is_retried(events, tmp_path):
    mark = tmp_path / "killed"
    path = module(
        tmp_path,
        f"""import {{ existsSync, writeFileSync }} from 'node:fs';
        const dieOnce = udf({{ takes: ['bigint'], returns: 'bigint' }}, (id) => {{
          if (id === 5500n && !existsSync({str(mark)!r})) {{
            writeFileSync({str(mark)!r}, '');
            process.kill(process.pid, 'SIGKILL');
          }}
          return id;
        }});
        export default (frame) => frame.select(dieOnce('id').alias('id'));""",
    )
    assert transform(events, path).collect() == events.select("id").collect()
    assert mark.exists()


def test_no_process_is_left(events):
    def workers():
        commands = subprocess.run(["ps", "-A", "-ww", "-o", "args="], capture_output=True, text=True, check=True).stdout
        return [line for line in commands.splitlines() if "/scheelite-" in line and "node/main.js" in line]

    assert len(select_expr(events, "id", "explode(sequence(1, 500))").take(1)) == 1
    deadline = time.monotonic() + 30
    while workers() and time.monotonic() < deadline:
        time.sleep(0.2)
    assert workers() == []


def test_a_missing_node_is_named(events, monkeypatch):
    monkeypatch.setenv("SCHEELITE_NODE", "no-such-node")
    with pytest.raises(ScheeliteError, match="NODE_NOT_FOUND.*no-such-node"):
        select_expr(events, "id")
