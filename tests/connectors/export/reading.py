import csv
import io
from pathlib import Path

from connectors.export import connect
from connectors.protocol import ReadRequest, Source

SAMPLES = Path(__file__).parent / "samples"


def sample(name="cloud"):
    return list(csv.reader(io.StringIO((SAMPLES / f"{name}.csv").read_text(encoding="utf-8"))))


def written(rows, separator=",", ending="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=ending).writerows(rows)
    return text.getvalue()


def read(content, options=None, **request):
    """Reads rows, text or bytes from a file in the test's own folder."""
    content = written(content) if isinstance(content, list) else content
    Path("Team.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return connect(Source("Team.csv", options=options or {})).read(ReadRequest(**request))


def with_cells(headings, *rows):
    """An export of the issues A-1, A-2 and so on, with these further cells."""
    lines = (f"A-{number},Issue {number},{row}\n" for number, row in enumerate(rows, 1))
    return f"Issue key,Summary,{headings}\n" + "".join(lines)


def values(backlog, name):
    return [getattr(issue, name) for issue in backlog.issues]


def notices(backlog):
    return {notice.code: notice for notice in backlog.notices}


def text_of(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def by_key(backlog, name):
    """The issues that have a value."""
    return {issue.key: value for issue in backlog.issues if (value := getattr(issue, name))}


def keys_where(backlog, name, value):
    return [issue.key for issue in backlog.issues if getattr(issue, name) == value]


def holders(backlog):
    return {key: person.id for key, person in by_key(backlog, "assignee").items()}
