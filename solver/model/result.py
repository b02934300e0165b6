"""The answer: who does which task when, and how good that is."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Status = Literal["optimal", "feasible", "incomplete"]
StopReason = Literal["time_limit", "interrupt"]


class Assignment(BaseModel):
    """A chosen task. `end` is the moment its work is complete, so breaks in between lengthen the span."""

    model_config = ConfigDict(frozen=True)

    task: str
    member: str
    start: int
    end: int


class Step(BaseModel):
    """A moment at which the search improved its value or its bound."""

    model_config = ConfigDict(frozen=True)

    seconds: float
    value: int
    bound: int | None = None


class Result(BaseModel):
    """What `solve` returns. Dumped, it is the `solve --json` document, which omits `trace` and `stopped`."""

    model_config = ConfigDict(frozen=True)

    status: Status
    """`optimal` is proved; `incomplete` leaves mandatory work out."""
    value: int
    bound: int | None
    """A proved upper limit on the value, where the algorithm has one."""
    seconds: float
    schedule: tuple[Assignment, ...]
    trace: tuple[Step, ...] = Field(default=(), exclude=True, repr=False)
    stopped: StopReason | None = Field(default=None, exclude=True)
    """Why the search was cut short, if it was. `interrupt` is Ctrl-C."""
