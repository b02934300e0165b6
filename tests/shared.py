"""Outside data, which lies beside the checkout and never enters it."""

import os
from pathlib import Path

import pytest

SHARED = Path(os.environ.get("SPRINTBOT_SHARED", Path(__file__).resolve().parents[2] / "shared"))


def shared_path(name):
    """A file or folder of the outside data; skips the test where it is absent."""
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"needs the outside data shared/{name}")
    return path


def shared_files(pattern):
    """Parameters for a test: the matching files, or one skipped case that says why."""
    found = [pytest.param(path, id=path.name) for path in sorted(SHARED.glob(pattern))]
    return found or [pytest.param(None, marks=pytest.mark.skip(reason=f"needs the outside data shared/{pattern}"))]
