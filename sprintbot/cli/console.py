"""Results go to standard output; progress and warnings to standard error."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich.console import Console, RenderableType
from rich.text import Text

from sprintbot.base.errors import BadInput
from sprintbot.base.plain_text import safe
from sprintbot.base.progress import ShowProgress

if TYPE_CHECKING:
    from pydantic import BaseModel

    from connectors.files import EncodingGuess

_WIDTH_IN_A_PIPE = 100


def _console(*, stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or os.environ.get("COLUMNS") else _WIDTH_IN_A_PIPE
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def show(*things: RenderableType) -> None:
    console = _console()
    if console.is_terminal:
        for thing in things:
            console.print(thing, crop=False)
        return
    with console.capture() as captured:
        for thing in things:
            console.print(thing, crop=False)
    show_text("".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()))


def show_json(document: "BaseModel | dict[str, Any]") -> None:
    """ASCII only, so that it survives any console's code page."""
    show_text(json.dumps(document if isinstance(document, dict) else document.model_dump(mode="json"), indent=2) + "\n")


def show_text(text: str) -> None:
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. The command still ends as it would have.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def tell(message: str, style: str = "") -> None:
    lines = "\n".join(map(safe, message.splitlines()))
    _console(stderr=True).print(Text(lines, style), soft_wrap=True)


def tell_guess(guess: "EncodingGuess") -> None:
    tell(f"Note: {guess.warning}")


@contextmanager
def progress() -> Iterator[ShowProgress]:
    """Shows the current step on a terminal. Elsewhere only the one-off wait for the compiler is worth a line."""
    console = _console(stderr=True)
    if not console.is_terminal:
        yield lambda step: tell(step) if step.startswith("Compiling") else None
        return
    with console.status("Starting", spinner="line" if console.options.ascii_only else "dots") as status:
        yield lambda step: status.update(Text(safe(step)))


def check_writable(*paths: Path | None, keep: Iterable[Path | None] = ()) -> None:
    """Before the work, so that no draft is written for a file that then cannot be. `keep` are the inputs."""
    taken = {path.resolve() for path in keep if path}
    for path in filter(None, paths):
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise BadInput(f"Cannot write {path}. Name a file in a folder that exists and that you may write to.")
        if path.resolve() in taken:
            raise BadInput(f"{path} is named twice in this command, and would be overwritten. Name another file.")
        taken.add(path.resolve())


def write_file(path: Path, text: str, encoding: str = "utf-8") -> None:
    try:
        path.write_text(text, encoding, errors="replace", newline="")
    except OSError as error:
        raise BadInput(f"Cannot write {path}: {error.strerror}. Name another file.") from None
    tell(f"Wrote {path}")
