"""How a faulty file is reported."""

_LONGEST = 40


class FormatError(ValueError):
    """The message begins with the line or the field at fault."""


def shown(value: object) -> str:
    """A piece of the file, short and without control characters."""
    text = repr(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}..."
