"""Rich text: what ADF may hold, and rough conversions between it and wiki markup."""

import html
import re

INLINE = {"text", "hardBreak", "mention", "inlineCard", "emoji", "status", "date", "mediaInline"}
LISTS = {"bulletList", "orderedList"}
NESTED = {"paragraph", "codeBlock", "mediaSingle", "mediaGroup", *LISTS}
BLOCKS = {"heading", "blockquote", "panel", "rule", *NESTED}
CHILDREN = {
    "doc": {"table", "expand", "blockCard", "taskList", *BLOCKS},
    "paragraph": INLINE,
    "heading": INLINE,
    "codeBlock": {"text"},
    "blockquote": NESTED,
    "panel": {"heading", "rule", *NESTED},
    "expand": {"table", *BLOCKS},
    "nestedExpand": BLOCKS,
    "bulletList": {"listItem"},
    "orderedList": {"listItem"},
    "listItem": NESTED,
    "taskList": {"taskItem", "taskList"},
    "taskItem": INLINE,
    "table": {"tableRow"},
    "tableRow": {"tableCell", "tableHeader"},
    "tableCell": {"nestedExpand", *BLOCKS},
    "tableHeader": {"nestedExpand", *BLOCKS},
    "mediaSingle": {"media"},
    "mediaGroup": {"media"},
}
MAY_BE_EMPTY = {"doc", "paragraph", "heading", "codeBlock", "taskItem"}
ATTRIBUTES = {"heading": "level", "mention": "id", "inlineCard": "url", "panel": "panelType", "status": "color"}
MARKS = {"strong", "em", "code", "link", "strike", "underline", "subsup", "textColor", "backgroundColor"}


def is_adf(body):
    return isinstance(body, dict) and body.get("type") == "doc" and body.get("version") == 1 and _is_node(body)


def _is_node(node):
    kind, children = node["type"], node.get("content", [])
    if kind == "text":
        return bool(node.get("text")) and isinstance(node["text"], str) and _are_marks(node.get("marks", []))
    if kind in ATTRIBUTES and not (node.get("attrs") or {}).get(ATTRIBUTES[kind]):
        return False
    if not isinstance(children, list) or (kind in CHILDREN and kind not in MAY_BE_EMPTY and not children):
        return False
    allowed = CHILDREN.get(kind, ())
    return all(isinstance(child, dict) and child.get("type") in allowed and _is_node(child) for child in children)


def _are_marks(marks):
    kinds = {mark.get("type") for mark in marks}
    links_lead_somewhere = all(mark.get("attrs", {}).get("href") for mark in marks if mark.get("type") == "link")
    return kinds <= MARKS and links_lead_somewhere and ("code" not in kinds or kinds <= {"code", "link"})


def _unescape(text):
    return html.unescape(re.sub(r"\\([*_\-+^~?{}\[\]|!#])", r"\1", text))


def plain_text(body):
    """The words of a comment. Wiki markup stays, but for its escapes."""
    if isinstance(body, str):
        return _unescape(body)
    kind, attrs = body["type"], body.get("attrs", {})
    if kind not in CHILDREN:
        return "\n" if kind == "hardBreak" else body.get("text") or attrs.get("text") or attrs.get("url") or ""
    joint = "" if CHILDREN[kind] <= INLINE else " | " if kind == "tableRow" else "\n"
    return joint.join(plain_text(child) for child in body.get("content", []))


def to_wiki(node, mention="[~accountid:{}]"):
    kind, attrs = node["type"], node.get("attrs", {})
    parts = [to_wiki(child, mention) for child in node.get("content", [])]
    match kind:
        case "mention":
            return mention.format(attrs["id"])
        case "inlineCard":
            return f"[{attrs['url']}|{attrs['url']}|smart-link]"
        case "heading":
            return f"h{attrs['level']}. " + "".join(parts)
        case "paragraph":
            return "".join(parts)
        case "codeBlock":
            return "{noformat}" + "".join(parts) + "{noformat}"
        case "blockquote":
            return "{quote}" + "\n".join(parts) + "{quote}"
        case "listItem":
            return "* " + "\n".join(parts)
        case "tableRow":
            return "|" + "|".join(parts) + "|"
    return ("\n\n" if kind == "doc" else "\n").join(parts) if kind in CHILDREN else plain_text(node)


def to_adf(wiki, names):
    """Knows paragraphs, quotes, code, mentions and smart links. `names` gives the name shown for a user's id."""
    blocks = []
    pieces = re.split(r"(?s)(?<!\\)\{(quote|code|noformat)(?::[^}]*)?\}(.*?)\{\1\}", wiki)
    for before, macro, inside in zip(pieces[::3], [*pieces[1::3], None], [*pieces[2::3], ""], strict=True):
        blocks += _paragraphs(before, names)
        if macro == "quote" and inside.strip():
            blocks.append({"type": "blockquote", "content": _paragraphs(inside, names)})
        elif inside.strip():
            blocks.append({"type": "codeBlock", "content": [{"type": "text", "text": inside.strip("\n")}]})
    return {"type": "doc", "version": 1, "content": blocks}


def _paragraphs(wiki, names):
    texts = [text.strip("\n") for text in wiki.replace("\r\n", "\n").split("\n\n") if text.strip()]
    return [{"type": "paragraph", "content": list(_inline(text, names))} for text in texts]


def _inline(text, names):
    for piece in filter(None, re.split(r"(\n|(?<!\\)\[~[^\]]+\]|(?<!\\)\[[^\]]+\|smart-link\])", text)):
        if piece == "\n":
            yield {"type": "hardBreak"}
        elif found := re.fullmatch(r"\[~(?:accountid:)?(.+)\]", piece):
            yield {"type": "mention", "attrs": {"id": found[1], "text": f"@{names(found[1])}", "accessLevel": ""}}
        elif piece.endswith("|smart-link]"):
            yield {"type": "inlineCard", "attrs": {"url": piece.split("|")[-2].lstrip("[")}}
        else:
            yield {"type": "text", "text": _unescape(piece)}
