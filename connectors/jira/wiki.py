"""Wiki markup, Jira Data Center's rich text."""

import html
import re
from urllib.parse import quote

from connectors.document import Bullets, Document, Heading, IssueLink, Line, Paragraph, Table, Text
from connectors.safe_text import one_line
from connectors.typed_lines import KEY, issue_key, mention, tidy

_ACTIVE = re.compile(
    r"""(?P<backslash> [*_+^~?{}\[\]|!\#] | (?<!\d)- | -(?!\d) )
      | \\ | @ | &(?=\#?\w+;)          # a line break, an e-mail address, an entity
      | :(?=[^\s\d])                   # an address, a smiley
      | (?<=[;:\\@])\)                 # a wink, also after one of these entities
      | \((?=(?:[ynix/!?+*-]|on|off|\*[rgby]|flag|flagoff)\))  # an icon
      | (?:(?<=\bh[1-6])|(?<=\bbq)|(?<=\bwww))\.  # a heading, a quote, an address
    """,
    re.VERBOSE | re.IGNORECASE,
)
_WRAPPERS = {"plain": ("", ""), "strong": ("*", "*"), "code": ("{{", "}}")}

_NOT_TYPED = re.compile(r"(?<![\\{])\{(code|noformat|quote)(?::[^}\n]{0,200})?\}.*?(?:\{\1\}|\Z)", re.DOTALL | re.I)
_DECORATION = re.compile(r"\{(?:color|panel|anchor)(?::[^}\n]{0,200})?\}|\{[*_+]\}|\{\{(?:\{\})?|(?:\{\})?\}\}")
_LINE_START = re.compile(r"^\s*(?:h[1-6]\.|[*#-]+\s)\s*")
_EFFECT = re.compile(r"(?<![^\W_])([*_+])(?=\S)(.{1,300}?)(?<=\S)\1(?![^\W_])")
_STRUCK = re.compile(r"(?<!\S)-(?=[^\s-]).{1,300}?(?<=\S)-(?!\S)")
_LINK = re.compile(r"\[([^\[\]\n]{1,2000})\]")


def escape(text: str) -> str:
    def inert(found: re.Match[str]) -> str:
        return f"\\{found[0]}" if found["backslash"] else f"&#{ord(found[0])};"

    return _ACTIVE.sub(inert, one_line(text))


def render(document: Document, issue_url: str) -> str:
    def inline(line: Line) -> str:
        # Plain parts are joined first: markup may only arise where two of them meet.
        text = plain = ""
        for part in line:
            if isinstance(part, str) or (isinstance(part, Text) and part.style == "plain"):
                plain += part if isinstance(part, str) else part.text
            else:
                text, plain = text + escape(plain) + _marked(part, issue_url), ""
        return (text + escape(plain)).strip()

    def row(bar: str, cells: list[Line]) -> str:
        return bar + bar.join(inline(cell) or " " for cell in cells) + bar

    blocks = []
    for block in document:
        match block:
            case Heading(text):
                blocks.append(f"h3. {inline((text,))}")
            case Paragraph(line):
                blocks.append(inline(line))
            case Bullets(items):
                blocks.append("\n".join(f"* {inline(item)}" for item in items))
            case Table(header, rows):
                head = [row("||", [(name,) for name in header])] if header else []
                blocks.append("\n".join(head + [row("|", list(cells)) for cells in rows if cells]))
    return "\n\n".join(filter(None, blocks)) or "…"


def _marked(part: Text | IssueLink, issue_url: str) -> str:
    if isinstance(part, IssueLink):
        return f"[{part.key}|{issue_url}{quote(part.key)}]" if re.fullmatch(KEY, part.key) else escape(part.key)
    text = escape(part.text)
    before, after = _WRAPPERS[part.style]
    # An effect does not work with a space just inside it.
    return text.replace(text.strip(), before + text.strip() + after, 1) if text.strip() else text


def typed_lines(body: str) -> tuple[str, ...]:
    """The lines that the author typed."""
    text = _NOT_TYPED.sub("\n", body).replace("\\\\", "\n")
    # As entities, escaped characters pass every later step untouched.
    text = re.sub(r"\\([^\w\s]|_)", lambda found: _entities(found[1]), text)
    return tidy(_plain(line) for line in text.splitlines() if not line.lstrip().startswith("bq."))


def _plain(line: str) -> str:
    line = _LINK.sub(lambda found: _entities(_link(found[1])), _LINE_START.sub("", line))
    line = _STRUCK.sub("", _DECORATION.sub("", line))
    for _ in range(3):
        line = _EFFECT.sub(r"\2", line)
    return re.sub(r"&#?\w{1,8};", lambda found: html.unescape(found[0]), line)


def _link(inside: str) -> str:
    parts = [re.sub(r"&#\d{1,7};", lambda found: html.unescape(found[0]), part) for part in inside.split("|")]
    target = parts[1] if len(parts) > 1 else parts[0]
    if target.startswith("~"):
        return mention(target[1:].removeprefix("accountid:"))
    if re.fullmatch(KEY, target):
        return target
    if key := issue_key(target):
        return key
    is_link = len(parts) > 1 or "://" in target
    return parts[0] if is_link else f"[{parts[0]}]"


def _entities(text: str) -> str:
    return re.sub(r"[!-/:-@\[-`{-~]", lambda found: f"&#{ord(found[0])};", text)
