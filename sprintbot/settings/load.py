"""Finds and reads the configuration. Flags beat the environment, which beats the file."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

from platformdirs import user_config_path
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from connectors.files import OnGuess, read_text
from sprintbot.base.errors import BadInput
from sprintbot.base.tokens import TOKEN_VARIABLES
from sprintbot.base.words import listing, suggestion
from sprintbot.settings.joining import joined_boards
from sprintbot.settings.model import DEFAULT_CONNECTOR, BoardSettings, Secrets, Section, Settings

FILE_NAME = "sprintbot.toml"
LARGEST_FILE = 5_000_000


def find_configuration(given: Path | None) -> Path | None:
    if given:
        return given
    if named := _environment("SPRINTBOT_CONFIG"):
        return Path(named)
    places = (Path(FILE_NAME), user_config_path("sprintbot", appauthor=False) / FILE_NAME)
    return next((place for place in places if place.is_file()), None)


def load_settings(given: Path | None = None, on_guess: OnGuess | None = None) -> Settings:
    path = find_configuration(given)
    return with_environment(_read(path, on_guess) if path else Settings())


def with_environment(settings: Settings) -> Settings:
    overrides = {"url": _environment("JIRA_URL"), "email": _environment("JIRA_EMAIL")}
    jira = settings.jira.but(**{name: value for name, value in overrides.items() if value})
    return settings.but(jira=jira)


def load_secrets() -> Secrets:
    return Secrets.model_validate(
        {
            "webhook_secret": _environment("SPRINTBOT_WEBHOOK_SECRET"),
            "notify_url": _environment("SPRINTBOT_NOTIFY_URL"),
        }
    )


def with_flags(board: BoardSettings, flags: Mapping[str, Any]) -> BoardSettings:
    """The board's settings under those flags that were given, each named as its setting is."""
    given = {name: value for name, value in flags.items() if value is not None}
    try:
        checked = BoardSettings.model_validate(given)
    except ValidationError as error:
        first = error.errors()[0]
        raise BadInput(f"--{str(first['loc'][0]).replace('_', '-')}: {_problem(first)}") from None
    return board.but(**{name: getattr(checked, name) for name in given})


def _environment(name: str) -> str | None:
    return os.environ.get(name, "").strip() or None


def _read(path: Path, on_guess: OnGuess | None) -> Settings:
    try:
        table = tomllib.loads(read_text(path, limit=LARGEST_FILE, on_guess=on_guess))
    except tomllib.TOMLDecodeError as error:
        raise BadInput(
            f"{path} is not valid TOML: {error}. Mend that line: text needs straight quotes, and decimals a point."
        ) from None
    except RecursionError:
        raise BadInput(f"{path} is nested too deeply to be a configuration. See config.example.toml.") from None
    try:
        settings = Settings.model_validate(_lower_keys(table, Settings), context={"folder": path.parent})
    except ValidationError as error:
        problems = [f"{_place(found['loc'])}: {_problem(found)}" for found in error.errors()[:5]]
        raise BadInput(f"{path}: " + "\n".join(problems)) from None
    return settings.but(boards=joined_boards(settings.boards))


def _section_of(model: type[Section], key: str) -> type[Section] | None:
    """The kind of table that a key holds, be it one table or many."""
    annotation = model.model_fields[key].annotation if key in model.model_fields else None
    kinds = (annotation, *get_args(annotation))
    return next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Section)), None)


def _lower_keys(value: Any, model: type[Section] | None) -> Any:
    """Our own keys may be typed in any letter case. The user's, such as labels, stay as they are."""
    if model and isinstance(value, list):
        return [_lower_keys(entry, model) for entry in value]
    if not model or not isinstance(value, dict):
        return value
    ours = {key: key.lower() if key.lower() in model.model_fields.keys() - value.keys() else key for key in value}
    return {ours[key]: _lower_keys(entry, _section_of(model, ours[key])) for key, entry in value.items()}


def _place(location: tuple[int | str, ...]) -> str:
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location).lstrip(".")


def _problem(error: ErrorDetails) -> str:
    """Never repeats the value, which may be a secret in the wrong place."""
    if error["type"] == "extra_forbidden":
        return _unknown_key(error["loc"])
    if error["type"] == "tuple_type" and isinstance(error["input"], dict):
        return f"needs double brackets: [[{'.'.join(step for step in error['loc'] if isinstance(step, str))}]]."
    if error["type"] == "missing":
        return "is missing; add it."
    if error["type"] in ("too_short", "string_too_short"):
        return "is empty; fill it in."
    if 1 in (error.get("ctx", {}).get("lt"), error.get("ctx", {}).get("le")):
        return f"{error['msg'].removeprefix('Input ')}; write 10% as 0.1."
    message = re.sub(r"^Value error, |^Input ", "", error["msg"]).replace("valid tuple", "list")
    return message if message.endswith((".", "?")) else f"{message}."


def _unknown_key(location: tuple[int | str, ...]) -> str:
    key = str(location[-1])
    token = TOKEN_VARIABLES.get(str(location[0]), TOKEN_VARIABLES[DEFAULT_CONNECTOR])[0]
    for word, variable in {"token": token, "password": token, "secret": "SPRINTBOT_WEBHOOK_SECRET"}.items():
        if word in key.lower():
            return f"secrets do not belong in a file. Remove this line, and set {variable} instead."
    model: type[Section] = Settings
    for step in location[:-1]:
        model = _section_of(model, str(step)) or model
    if model is not BoardSettings and key in BoardSettings.model_fields:
        return "is a board's setting. Put it right under [[boards]], above any [[boards.members]]."
    return "is not a setting." + (suggestion(key, model.model_fields) or f" Known: {listing(model.model_fields, 8)}.")
