"""What GitHub makes of a comment's Markdown."""

import re

from markdown_it import MarkdownIt

_MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])
# These are found in the text that is left once the Markdown is read, outside code and links.
_FOUND_LATER = re.compile(r"(?<!\w)@[A-Za-z0-9][\w-]*|#\d+|GH-\d+|https?://\S+|www\.\S+|:[a-z_]+:|\w@\w+\.\w+")
_FIRST_COMMENT = re.compile(r"\A<!--.*?-->")


def shown(body):
    """As a reader sees it: a line for each paragraph, list item and cell."""
    inline = (token.children for token in _MARKDOWN.parse(body) if token.type == "inline")
    texts = {"text", "code_inline"}
    return "\n".join(
        "".join(one.content if one.type in texts else "\n" * (one.type == "softbreak") for one in line)
        for line in inline
    )


def come_alive(body):
    """Each mention, reference, link, image, style and piece of HTML, apart from a marker at the start and bold text."""
    found = []
    for block in _MARKDOWN.parse(_FIRST_COMMENT.sub("", body)):
        if block.type in ("html_block", "fence", "code_block", "blockquote_open", "hr", "ordered_list_open"):
            found.append(block.type)
        linked = False
        for token in block.children or ():
            if token.type in ("link_open", "link_close"):
                linked = token.type == "link_open"
                found += [token.attrs["href"]] if linked else []
            elif token.type in ("image", "html_inline", "em_open", "s_open"):
                found.append(token.type)
            elif token.type == "text" and not linked:
                found += _FOUND_LATER.findall(token.content)
    return found
