"""What a person typed in a comment, as plain lines: without quotes, code blocks and HTML."""

import re
from collections.abc import Callable, Iterator

from markdown_it import MarkdownIt

from connectors.typed_lines import mention, tidy

_MARKDOWN = MarkdownIt("commonmark")
_MENTION = re.compile(r"(?<![\w/])@([A-Za-z0-9][\w-]*)(?![\w/-])")
_REFERENCE = re.compile(r"(?<![\w/#.-])(?:(?:[\w-]+/)?[\w.-]+)?#\d+\b")
_LINE_ENDS = ("softbreak", "hardbreak")


def typed_lines(body: str, key_in: Callable[[str], str | None]) -> tuple[tuple[str, ...], dict[str, str]]:
    """With the logins that are mentioned. `key_in` gives the key for a reference or an address."""
    lines = [
        _REFERENCE.sub(lambda found: key_in(found[0]) or found[0], one) for one in tidy(_lines(body, key_in), key_in)
    ]
    logins = {login: login for line in lines for login in _MENTION.findall(line)}
    return tuple(_MENTION.sub(lambda found: mention(found[1]), line) for line in lines), logins


def _lines(body: str, key_in: Callable[[str], str | None]) -> Iterator[str]:
    quoted = 0
    for block in _MARKDOWN.parse(body):
        quoted += block.nesting if block.tag == "blockquote" else 0
        if block.type != "inline" or quoted:
            continue
        text, linked = "", None
        for token in block.children or ():
            if token.type in ("link_open", "link_close"):
                linked = key_in(str(token.attrs.get("href", "")))
                text += linked or ""
            elif token.type in _LINE_ENDS:
                text += "\n"
            elif token.type in ("text", "code_inline") and not linked:
                text += token.content
        yield from text.split("\n")
