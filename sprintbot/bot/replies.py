"""The one reply to a comment. Its property names that comment, so it is also the receipt."""

from collections.abc import Container, Iterable

from connectors.abilities import Writable
from connectors.document import Bullets, Document, Paragraph, Text
from connectors.errors import Unconfirmed
from connectors.protocol import Comment, RestrictsComments
from sprintbot.base.redaction import redacted
from sprintbot.bot.syntax import USAGE
from sprintbot.model.directives import BOT_NAME
from sprintbot.reports.rich_text import rich_line
from sprintbot.state.cursor import FORMAT, Owed
from sprintbot.writing.commenting import COMMENT_PROPERTY, mark_of

_HELP: Document = (
    Paragraph(("Start a line with ", Text(BOT_NAME, "code"), " and one of these. NAME may be a mention, or me.")),
    Bullets(tuple((Text(form, "code"), f" {effect}") for form, effect in USAGE.values())),
    Paragraph(("In a comment on the issue itself, KEY can be left out.",)),
)


def answered(comment: Comment, board: str) -> str | None:
    """The id of the comment that this one is the bot's reply to."""
    other = mark_of(comment, board).get("answers")
    return other if isinstance(other, str) else None


def reply_body(lines: Iterable[str], keys: Container[str], *, with_help: bool = False) -> Document:
    """`keys` become links, and what stands between backticks becomes code."""
    paragraphs = tuple(Paragraph(rich_line(redacted(line), keys, code="[^`]+")) for line in dict.fromkeys(lines))
    return paragraphs + (_HELP if with_help else ())


def ensure_reply(tracker: Writable, owed: Owed, body: Document) -> Comment:
    board = tracker.board().id
    properties = {COMMENT_PROPERTY: {"format": FORMAT, "board": board, "answers": owed.comment}}

    def existing() -> list[Comment]:
        return [comment for comment in tracker.comments(owed.issue) if answered(comment, board) == owed.comment]

    def add() -> Comment:
        if owed.audience and isinstance(tracker, RestrictsComments):
            return tracker.add_comment_for(owed.issue, body, properties, owed.audience)
        return tracker.add_comment(owed.issue, body, properties)

    replies = existing()
    if not replies:
        try:
            added = add()
            replies = existing() or [added]
        except Unconfirmed:
            replies = existing() or [add()]
    for twin in replies[1:]:  # Another run answered at the same moment.
        tracker.delete_comment(owed.issue, twin.id)
    return replies[0]
