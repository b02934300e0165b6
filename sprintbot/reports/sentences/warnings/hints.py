"""How to set what was assumed, for whoever reads it."""

from typing import Literal

from sprintbot.model.directives import BOT_NAME

Reader = Literal["terminal", "team"]
"""Those who read a comment have neither flags nor the configuration."""


def for_terminal(hint: str, reader: Reader) -> str:
    return f" {hint}" if reader == "terminal" else ""


def sets_capacity(reader: Reader) -> str:
    return " (--capacity sets it)" if reader == "terminal" else f" (`{BOT_NAME} capacity N` sets it)"
