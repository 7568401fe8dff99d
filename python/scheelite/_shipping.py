"""Packs the worker and a pipeline's files, so that executors need nothing installed but Node.js."""

import io
import zipfile
from collections.abc import Iterable
from pathlib import Path

from scheelite._worker import error_of

BUNDLE = Path(__file__).parent / "node"


def checked_bundle() -> Path:
    if not (BUNDLE / "main.js").exists():
        raise error_of("WORKER_NOT_BUILT", "This package has no worker. Run `npm run build`, then `pip install ./python` again.")
    return BUNDLE


def _place_of(file: Path) -> str:
    """Files keep their whole paths, so that each finds its neighbours and its package.json."""
    return f"pipeline/{file.relative_to(file.anchor).as_posix()}"


def archive_of(files: Iterable[Path]) -> bytes:
    places = {file: f"node/{file.name}" for file in BUNDLE.iterdir()}
    for file in files:
        # Node.js reads these to resolve packages, and to tell modules from scripts.
        manifests = (folder / "package.json" for folder in file.parents)
        places |= {each: _place_of(each) for each in (file, *manifests) if each.is_file()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file, place in places.items():
            archive.write(file, place)
    return packed.getvalue()
