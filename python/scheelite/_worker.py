"""The Node.js process and the frames it exchanges. This module is sent to the executors, so it imports none of ours."""

import io
import json
import os
import shutil
import struct
import subprocess
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import pyarrow as pa

# The same numbers as in worker/channel.ts.
JOB, PLAN, WANT_BATCH, BATCH, END, ERROR = range(1, 7)
HEAD = "<BI"  # A frame's kind, and the length of its body.
OLDEST_NODE = (20, 19)

Json = dict[str, Any]


class ScheeliteError(Exception):
    """An error from scheelite. `condition` is Spark's name for it, where Spark has one."""

    def __init__(self, condition: str, message: str) -> None:
        super().__init__(condition, message)
        self.condition = condition

    def __str__(self) -> str:
        return str(self.args[1])


def error_of(condition: str, reason: str) -> ScheeliteError:
    return ScheeliteError(condition, f"[{condition}] {reason}")


class Worker:
    def __init__(self, process: subprocess.Popen[bytes], requests: BinaryIO, replies: BinaryIO) -> None:
        self._process = process
        self._requests = requests
        self._replies = replies

    def send(self, kind: int, body: bytes | pa.Buffer = b"") -> None:
        try:
            self._requests.write(struct.pack(HEAD, kind, len(body)))
            self._requests.write(body)
            self._requests.flush()
        except BrokenPipeError:
            raise self._died() from None

    def receive(self) -> tuple[int, bytes]:
        kind, length = struct.unpack(HEAD, self._read(struct.calcsize(HEAD)))
        body = self._read(length)
        if kind == ERROR:
            raise ScheeliteError(**json.loads(body))
        return kind, body

    def _read(self, length: int) -> bytes:
        data = self._replies.read(length)
        if len(data) < length:
            raise self._died()
        return data

    def _died(self) -> ScheeliteError:
        status = self._process.wait()
        cause = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return error_of("WORKER_DIED", f"The Node.js worker {cause} before it had finished. What it printed is in the log.")


def find_node() -> str:
    name = os.environ.get("SCHEELITE_NODE", "node")
    oldest = ".".join(map(str, OLDEST_NODE))
    cure = f"Install Node.js {oldest} or later on the driver and on each executor, and put it on PATH or in SCHEELITE_NODE."
    node = shutil.which(name)
    if node is None:
        raise error_of("NODE_NOT_FOUND", f"There is no program {name}. {cure}")
    version = subprocess.run([node, "--version"], capture_output=True, text=True, check=False).stdout.strip()
    if tuple(int(part) for part in version.lstrip("v").split(".")[:2] if part.isdigit()) < OLDEST_NODE:
        raise error_of("NODE_NOT_FOUND", f"{node} gives its version as '{version}'. {cure}")
    return node


@contextmanager
def started(bundle: Path, job: Json) -> Iterator[Worker]:
    """A worker that has been given the job. It is gone when the block ends, however that happens."""
    command = [find_node(), str(bundle / "main.js")]
    (its_input, our_output), (our_input, its_output) = os.pipe(), os.pipe()
    requests, replies = os.fdopen(our_output, "wb"), os.fdopen(our_input, "rb")
    try:
        # What a user's function prints goes to the log, since Spark may be using standard output.
        process = subprocess.Popen(
            [*command, str(its_input), str(its_output)], stdin=subprocess.DEVNULL, stdout=2, pass_fds=(its_input, its_output)
        )
    finally:
        os.close(its_input)
        os.close(its_output)
    try:
        worker = Worker(process, requests, replies)
        worker.send(JOB, json.dumps(job).encode())
        yield worker
    finally:
        process.kill()
        process.wait()
        replies.close()
        with suppress(BrokenPipeError):
            requests.close()


def task_of(job: Json, archive: bytes) -> Callable[[Iterator[pa.RecordBatch]], Iterator[pa.RecordBatch]]:
    """What `mapInArrow` runs on each partition. The archive holds the worker and the pipeline's files."""

    def run(batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        with tempfile.TemporaryDirectory(prefix="scheelite-") as name:
            folder = Path(name).resolve()
            zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
            pipeline = job.get("pipeline")
            unpacked = pipeline and {**pipeline, "root": str(folder / "pipeline")}
            with started(folder / "node", {**job, "pipeline": unpacked}) as worker:
                yield from exchange(worker, iter(batches))

    return run


def exchange(worker: Worker, batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    while True:
        kind, body = worker.receive()
        if kind == END:
            return
        if kind == BATCH:
            yield from pa.ipc.open_stream(body)
        elif (batch := next(batches, None)) is None:
            worker.send(END)
        else:
            sink = pa.BufferOutputStream()
            with pa.ipc.new_stream(sink, batch.schema) as writer:
                writer.write_batch(batch)
            worker.send(BATCH, sink.getvalue())
