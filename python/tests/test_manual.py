import re
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs" / "spark-bridge.md"


def test_the_manual_runs(spark, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```(\w+)\n(.*?)^```$", PAGE.read_text(), re.MULTILINE | re.DOTALL)
    names = {"spark": spark}
    for language, code in blocks:
        if language == "js":
            Path(code.split()[1]).write_text(code)
        elif language == "python":
            exec(code, names)  # noqa: S102
    printed = "".join(code for language, code in blocks if language == "text")
    assert printed
    assert capsys.readouterr().out.split() == printed.split()
