"""Runs one peer for bench/contestants/python.ts: serve.py NAME FOLDER. A JSON request a line, and a reply to each."""

import importlib
import json
import sys
from pathlib import Path
from typing import Any


def plain(value: Any) -> Any:
    """A map as its keys and values in turn, and exact numbers as text."""
    if isinstance(value, dict):
        return [plain(entry) for entry in value.items()]
    if isinstance(value, list | tuple):
        return [plain(each) for each in value]
    return value if value is None or isinstance(value, bool | float) else str(value)


def main() -> None:
    peer = importlib.import_module(f"{sys.argv[1].lower()}_peer").Peer(Path(sys.argv[2]))
    print(json.dumps(peer.version), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        if request["action"] == "prepare":
            reply = peer.prepare(request["workload"])
        elif request["action"] == "answer":
            reply = plain(peer.answer(request["rows"]))
        else:
            reply = peer.run()
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
