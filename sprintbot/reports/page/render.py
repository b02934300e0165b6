"""Fills a template, with the styles and the script inlined."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from sprintbot.base import words
from sprintbot.base.plain_text import safe
from sprintbot.reports import sentences, verdict
from sprintbot.reports.sentences.directives import option_flags, typed
from sprintbot.reports.sentences.purpose import word_progress

_STYLES = ("page.css", "chart.css", "backlog.css")


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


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
    script = _source("page.js")
    environment.globals.update(
        styles=Markup("".join(map(_source, _STYLES))),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )
    environment.filters.update(
        number=words.number,
        amount=words.amount,
        counted=words.count,
        day=words.day,
        listing=words.listing,
        odds=verdict.odds,
        reason=sentences.word_reason,
        basis=sentences.word_basis,
        bottleneck=sentences.word_bottleneck,
        warning=sentences.word_warning,
        decision=sentences.word_decision,
        option=sentences.word_option,
        flags=lambda option: typed(option_flags(option)),
        refinements=sentences.word_refinements,
        progress=word_progress,
        css=lambda share: f"{100 * share:.3f}%",
    )
    return environment


def _source(name: str) -> str:
    return (files(__package__) / "templates" / name).read_text(encoding="utf-8")


def _plain(value: object) -> object:
    """Escaping leaves direction overrides, with which a summary could reorder the text around it."""
    return safe(value) if isinstance(value, str) and not isinstance(value, Markup) else value
