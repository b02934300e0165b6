"""What the author of a comment typed, from the HTML or the Markdown that Azure stores."""

import re
from html.parser import HTMLParser

from markdown_it import MarkdownIt

from connectors.azure.keys import key_in_url
from connectors.typed_lines import mention, tidy

_GUID = r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_MENTION_IN_MARKDOWN = re.compile(rf"@(?:<|&lt;)({_GUID})(?:>|&gt;)", re.IGNORECASE)
_BLOCKS = frozenset({"br", "div", "p", "li", "tr", "td", "th", "hr", "h1", "h2", "h3", "h4", "h5", "h6"})
_NOT_TYPED = frozenset({"blockquote", "pre", "s", "strike", "del", "script", "style"})
_HAS_BLOCKS = re.compile(r"<(?:div|p|br|li)\b", re.IGNORECASE)


def lines_of_html(html: str) -> tuple[tuple[str, ...], dict[str, str]]:
    """The lines, and the name shown for each id mentioned. A text without blocks came through the API as it is."""
    parser = _Parser(keeps_line_breaks=not _HAS_BLOCKS.search(html))
    # Python's parser gives up on a marked section that it does not know.
    parser.feed(_with_mentions(html).replace("<![", "&lt;!["))
    parser.close()
    return tidy("".join(parser.pieces).splitlines(), key_in_url), parser.mentions


def lines_of_markdown(text: str) -> tuple[tuple[str, ...], dict[str, str]]:
    markdown = MarkdownIt("commonmark", {"breaks": True}).enable("strikethrough")
    return lines_of_html(markdown.render(_with_mentions(text)))


def _with_mentions(text: str) -> str:
    return _MENTION_IN_MARKDOWN.sub(lambda found: mention(found[1].lower()), text)


class _Parser(HTMLParser):
    def __init__(self, *, keeps_line_breaks: bool) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.mentions: dict[str, str] = {}
        self._keeps_line_breaks = keeps_line_breaks
        self._skipped = 0
        """How many quotes and the like are open."""
        self._in_link = False
        """The open link stands for a work item or a person, whatever its words."""
        self._mentioned: str | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._skipped += tag in _NOT_TYPED
        self._break_at(tag)
        if tag == "a" and not self._skipped:
            given = dict(attrs)
            person = re.search(_GUID, (given.get("data-vss-mention") or "").lower())
            self._mentioned = person[0] if person else None
            word = mention(person[0]) if person else key_in_url(given.get("href") or "")
            self._in_link = word is not None
            self.pieces.append(word or "")

    def handle_endtag(self, tag: str) -> None:
        self._skipped = max(self._skipped - (tag in _NOT_TYPED), 0)
        self._break_at(tag)
        if tag == "a":
            self._in_link, self._mentioned = False, None

    def handle_data(self, data: str) -> None:
        if self._mentioned:
            self.mentions[self._mentioned] = data.strip().removeprefix("@")
        elif not self._skipped and not self._in_link:
            self.pieces.append(data if self._keeps_line_breaks else data.replace("\r", " ").replace("\n", " "))

    def _break_at(self, tag: str) -> None:
        if tag in _BLOCKS or tag in ("blockquote", "pre"):
            self.pieces.append("\n")
