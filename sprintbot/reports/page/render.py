"""Fills a template, with the styles and the script inlined."""

from base64 import b64encode
from dataclasses import dataclass
from functools import cache, cached_property
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from sprintbot.base import words
from sprintbot.base.plain_text import safe
from sprintbot.reports import sentences
from sprintbot.reports.page.sprint_chart import word_time_taken
from sprintbot.reports.sentences.directives import option_flags, typed, word_directive
from sprintbot.reports.sentences.forecast import odds, word_sure_of
from sprintbot.reports.sentences.purpose import word_progress


@dataclass(frozen=True)
class PageKind:
    styles: tuple[str, ...]
    scripts: tuple[str, ...]
    reaches: str
    """Where its forms and its script may send to, as a content security policy says it."""
    referrer: str

    @cached_property
    def style(self) -> Markup:
        return Markup("".join(map(_source, self.styles)))

    @cached_property
    def script(self) -> Markup:
        return Markup("\n".join(map(_source, self.scripts)))

    @cached_property
    def policy(self) -> str:
        digest = b64encode(sha256(self.script.encode()).digest()).decode()
        return (
            f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{digest}';"
            f" base-uri 'none'; form-action {self.reaches}; connect-src {self.reaches}"
        )


SAVED = PageKind(("page.css", "chart.css", "backlog.css"), ("page.js",), "'none'", "no-referrer")
OUTLOOK = PageKind(("page.css", "outlook.css"), (), "'none'", "no-referrer")
LIVE = PageKind(
    (*SAVED.styles, "meeting.css", "dialogs.css"),
    (*SAVED.scripts, "pressing.js", "dialogs.js", "dragging.js", "keyboard.js"),
    "'self'",
    "same-origin",
)


def render(template: str, kind: PageKind = SAVED, /, **values: object) -> str:
    return _environment().get_template(template).render(values, kind=kind)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_plain,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        number=words.number,
        amount=words.amount,
        counted=words.count,
        day=words.day,
        full_date=words.full_date,
        listing=words.listing,
        odds=odds,
        sure_of=word_sure_of,
        basis=sentences.word_basis,
        bottleneck=sentences.word_bottleneck,
        warning=sentences.word_warning,
        decision=sentences.word_decision,
        option=sentences.word_option,
        flags=lambda option: typed(option_flags(option)),
        refinements=sentences.word_refinements,
        progress=word_progress,
        directive=word_directive,
        time_taken=word_time_taken,
        css=lambda share: f"{100 * share:.3f}%",
    )
    return environment


def _source(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _plain(value: object) -> object:
    """Escaping leaves direction overrides, with which a summary could reorder the text around it."""
    return safe(value) if isinstance(value, str) and not isinstance(value, Markup) else value
