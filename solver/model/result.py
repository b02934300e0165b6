"""The answer: who does which task when, and how good that is."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Status = Literal["optimal", "feasible", "incomplete"]
StopReason = Literal["time_limit", "interrupt"]


class Assignment(BaseModel):
    """A chosen task. Whether it suits an instance is for `solver.validate` to say.

    Args:
        task: The task's name.
        member: The name of the member who does it.
        start: When its work begins.
        end: The moment its work is complete, so breaks in between lengthen the span.

    Raises:
        ValueError: A field is missing or of the wrong type.
    """

    model_config = ConfigDict(frozen=True)

    task: str
    member: str
    start: int
    end: int


class Step(BaseModel):
    """A moment at which the search improved its value or its bound.

    Args:
        seconds: The time since the search began.
        value: That of the best schedule by then.
        bound: The least proved by then, where the algorithm has one.

    Raises:
        ValueError: A field is missing or of the wrong type.
    """

    model_config = ConfigDict(frozen=True)

    seconds: float
    value: int
    bound: int | None = None


class Result(BaseModel):
    """What `solve` returns. Dumped, it is the `solve --json` document, which omits `trace` and `stopped`.

    Args:
        status: `optimal` is proved; `incomplete` leaves mandatory work out; any other schedule is `feasible`.
        value: What the schedule is worth.
        bound: A proved upper limit on the value, where the algorithm has one.
        seconds: The solver's own time.
        schedule: The chosen tasks, by member and start.
        trace: Each improvement of the value or the bound.
        stopped: Why the search was cut short, if it was. `interrupt` is Ctrl-C.

    Raises:
        ValueError: A field is missing or of the wrong type.
    """

    model_config = ConfigDict(frozen=True)

    status: Status
    value: int
    bound: int | None
    seconds: float
    schedule: tuple[Assignment, ...]
    trace: tuple[Step, ...] = Field(default=(), exclude=True, repr=False)
    stopped: StopReason | None = Field(default=None, exclude=True)
