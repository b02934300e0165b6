"""A draft's record to and from the JSON of a property, within the tracker's size limit."""

import base64
import json
import zlib
from typing import Any

from pydantic import ValidationError

from connectors.traits import Traits
from sprintbot.base.errors import RunFailed
from sprintbot.state.draft import DraftRecord

FORMAT = 4
_SINCE_FORMAT_2 = frozenset({"ids", "defaults"})
_SINCE_FORMAT_4 = frozenset({"origins", "followers"})
_CHOICES_SINCE_FORMAT_3 = frozenset({"waived", "sizes", "goal", "capacity", "also_off", "private"})
"""Each format only adds fields. A record is written in the oldest that holds it, which earlier releases then read."""
_ANY_TRACKER = Traits()
_UNPACKED_LIMIT = 4_000_000


def fits(value: Any, traits: Traits) -> bool:
    return len(json.dumps(value)) <= traits.property_limit


def first_fault(error: ValidationError) -> str:
    return error.errors()[0]["msg"].removeprefix("Value error, ")


def encode(draft: DraftRecord, traits: Traits = _ANY_TRACKER) -> dict[str, Any]:
    """Readable where it fits, and compressed where it does not."""
    record = draft.model_dump(mode="json", by_alias=True, exclude_defaults=True)
    try:
        DraftRecord.model_validate(record)
    except ValidationError as error:
        # It would be found damaged at the next reading, and then nothing could be undone.
        raise RunFailed(
            f"The draft cannot be recorded, so it was not written: {first_fault(error)}. Rename that in the tracker."
        ) from None
    number = _oldest_format(record)
    if fits(plain := {"format": number, "draft": record}, traits):
        return plain
    text = json.dumps(record, separators=(",", ":"), sort_keys=True)
    if fits(packed := {"format": number, "packed": base64.b64encode(zlib.compress(text.encode(), 9)).decode()}, traits):
        return packed
    if draft.ids:
        # They only spare requests: an old key still leads to its issue.
        return encode(draft.but(ids={}), traits)
    raise RunFailed(
        f"The record of {len(draft.plan):,} issues is too large to store in {traits.name}, so the draft could not be"
        " undone. Plan a smaller sprint with --capacity."
    )


def decode(value: Any, issue: str, name: str, traits: Traits = _ANY_TRACKER) -> DraftRecord:
    """`issue` and `name` say where the value came from."""
    number = value.get("format") if isinstance(value, dict) else None
    if isinstance(number, int) and number > FORMAT:
        raise RunFailed(
            f"A newer sprintbot keeps this board's state on {issue} (format {number}; this one reads {FORMAT})."
            " It was left as it is. Upgrade sprintbot."
        )
    try:
        if number not in range(1, FORMAT + 1):
            raise ValueError("it has no format number")
        return DraftRecord.model_validate(_unpack(value["packed"]) if "packed" in value else value.get("draft"))
    except ValidationError as error:
        fault = f"{'.'.join(map(str, error.errors()[0]['loc']))[:80] or 'draft'!r} is not valid"
    except (ValueError, TypeError, RecursionError, zlib.error):
        fault = "it is not in sprintbot's format"
    raise RunFailed(
        f"The record {name} of {issue} is damaged: {fault}. It was left as it is. {traits.to_mend_record}, or"
        " set `planning_issue` to another issue; what is in the draft then counts as put there by people."
    )


def _oldest_format(record: dict[str, Any]) -> int:
    if not _SINCE_FORMAT_4.isdisjoint(record) or "existed" in record.get("made", ()):
        return 4
    if "agreed" in record or not _CHOICES_SINCE_FORMAT_3.isdisjoint(record.get("choices", ())):
        return 3
    return 1 if _SINCE_FORMAT_2.isdisjoint(record) else 2


def _unpack(packed: str) -> Any:
    return json.loads(zlib.decompressobj().decompress(base64.b64decode(packed), _UNPACKED_LIMIT))
