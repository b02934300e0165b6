"""What people stored with a release opens, whole, in every later one. Never edit these files: add a folder instead."""

import json
import tomllib
from pathlib import Path

import pytest

from solver.formats import parse_instance
from sprintbot.bot.memory import BoardMemory
from sprintbot.meeting.notes import MeetingNotes
from sprintbot.settings.load import load_settings
from sprintbot.state import cursor, encoding
from sprintbot.writing.saved import load_plan

SAMPLES = sorted(Path(__file__).parent.glob("format-*/*"))
"""A later folder holds only the kinds of file whose format changed."""
OPENERS = {
    "plan.json": lambda path, stored: load_plan(path).model_dump(mode="json", by_alias=True),
    "state.json": lambda path, stored: encoding.encode(encoding.decode(stored, "PAY-21", "sprintbot.board-1")),
    "cursor.json": lambda path, stored: cursor.decode(stored).encoded(),
    "memory.json": lambda path, stored: BoardMemory.model_validate(stored).model_dump(mode="json"),
    "notes.json": lambda path, stored: MeetingNotes.model_validate(stored).model_dump(mode="json"),
    "instance.json": lambda path, stored: parse_instance(path.read_text()).model_dump(mode="json"),
    "sprintbot.toml": lambda path, stored: load_settings(path).model_dump(mode="json"),
}


def lost(stored, opened, place=""):
    if isinstance(stored, dict):
        return [one for key in stored for one in lost(stored[key], (opened or {}).get(key), f"{place}.{key}")]
    if isinstance(stored, list) and len(stored) == len(opened or ()):
        return [one for pair in zip(stored, opened or (), strict=True) for one in lost(*pair, f"{place}[]")]
    # A path is kept with its folder in front, and an id or a date as text.
    return [] if stored == opened or Path(str(opened)).name == str(stored) else [place]


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_it_opens_whole(path):
    stored = (tomllib if path.suffix == ".toml" else json).loads(path.read_text(encoding="utf-8"))
    assert lost(stored, OPENERS[path.name](path, stored)) == []
