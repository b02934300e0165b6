"""How a faulty file is reported."""

_LONGEST = 40


class FormatError(ValueError):
    """A text cannot be read, or an instance cannot be written in the format that was asked for.

    For a text, the message begins with the line or the field at fault.
    """


def shown(value: object) -> str:
    """A piece of the file, short and without control characters."""
    text = repr(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}..."
