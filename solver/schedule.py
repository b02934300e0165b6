"""The answer: who does which task when, and how good that is."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

Status = Literal["optimal", "feasible", "incomplete"]


class Assignment(BaseModel):
    model_config = ConfigDict(frozen=True)

    task: str
    member: str
    start: int
    end: int


class Result(BaseModel):
    model_config = ConfigDict(frozen=True)

    status: Status
    """`optimal` is proved; `incomplete` leaves mandatory work out."""
    value: int
    bound: int | None
    """A proved upper limit on the value, where the algorithm has one."""
    seconds: float
    schedule: tuple[Assignment, ...]
