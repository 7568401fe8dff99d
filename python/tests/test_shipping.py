"""Pipelines as people lay them out. Each runs after its folder has gone, as on an executor that never had it."""

import pytest
from scheelite import ScheeliteError, transform

STEP = "(frame) => frame.select(udf({ takes: ['string'], returns: 'string' }, twice)(col('s')))"
IMPORTS = "import { udf } from 'scheelite'; import { col } from 'scheelite/functions';"
REQUIRES = "const { udf } = require('scheelite'); const { col } = require('scheelite/functions');"

STORE = "node_modules/.pnpm"
FILES = {
    "packages/linked/package.json": '{"type": "module", "exports": "./main.js", "imports": {"#inner": "./inner.js"}}',
    "packages/linked/main.js": "import 'scheelite'; export { default } from '#inner';",
    "packages/linked/inner.js": "export { default } from 'stored';",
    f"{STORE}/stored@1/node_modules/stored/index.js": "module.exports = require('times')(require('./count.json'));",
    f"{STORE}/stored@1/node_modules/stored/count.json": "2",
    f"{STORE}/times@1/node_modules/times/index.js": "module.exports = (count) => (text) => text.repeat(count);",
    "node_modules/scheelite/index.js": "throw new Error('another copy');",
}
LINKS = {
    "node_modules/linked": "../packages/linked",
    "node_modules/stored": ".pnpm/stored@1/node_modules/stored",
    f"{STORE}/stored@1/node_modules/times": "../../times@1/node_modules/times",
    "shortcut.js": "node_modules/stored/index.js",
}


def project(tmp_path, name, text):
    top = tmp_path / "a project#1"
    for path, content in {**FILES, name: text.replace("TOP", str(top))}.items():
        (top / path).parent.mkdir(parents=True, exist_ok=True)
        (top / path).write_text(content)
    for path, target in LINKS.items():
        (top / path).symlink_to(target)
    return top


@pytest.mark.parametrize(
    ("name", "export", "text"),
    [
        ("a.mjs", "default", f"{IMPORTS} import twice from 'linked'; export default {STEP};"),
        (
            "a.mjs",
            "step",
            f"{IMPORTS} const twice = (await import(new URL('shortcut.js', import.meta.url))).default; export const step = {STEP};",
        ),
        ("a.cjs", "default", f"{REQUIRES} const twice = require('stored'); module.exports = {STEP};"),
        ("a.js", "default", f"{REQUIRES} const twice = require(__dirname + '/shortcut'); exports.default = {STEP};"),
        ("a.cjs", "step", f"{REQUIRES} const twice = require('TOP/shortcut'); module.exports = {{ other: 1 + 1, step: {STEP} }};"),
        ("a.cjs", "default", f"{REQUIRES} const twice = require('linked').default; module.exports = {STEP};"),
    ],
    ids=["workspace", "linked file", "pnpm", "compiled to CommonJS", "absolute path", "required ES module"],
)
def test_a_pipeline_travels(spark, tmp_path, name, export, text):
    top = project(tmp_path, name, text)
    result = transform(spark.sql("SELECT 'ab' AS s"), top / name, export=export)
    top.rename(tmp_path / "gone")
    assert result.first()[0] == "abab"


def test_a_missing_package_is_named_on_the_driver(spark, tmp_path):
    top = project(tmp_path, "a.cjs", "require('linked'); require('absent');")
    with pytest.raises(ScheeliteError, match="FAILED_PIPELINE.*'absent'"):
        transform(spark.range(1), top / "a.cjs")


def test_a_pipeline_may_set_metadata_and_drop_every_column(spark, tmp_path):
    text = f"{IMPORTS} export const named = (frame) => frame.select(col('id').alias('id', {{ unit: 'kg', code: '7' }}));"
    path = project(tmp_path, "a.mjs", f"{text} export default (frame) => frame.drop('id');") / "a.mjs"
    assert transform(spark.range(3), path, export="named").schema["id"].metadata == {"unit": "kg", "code": "7"}
    assert transform(spark.range(3), path).count() == 3
