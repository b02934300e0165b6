"""Collects what was assumed on the way to a plan."""

from collections.abc import Iterable

from sprintbot.model.proposal import Remark


class Remarks(list[Remark]):
    def say(self, code: str, message: str, keys: Iterable[str] = ()) -> None:
        remark = Remark(code=code, message=message, keys=tuple(keys))
        if remark not in self:
            self.append(remark)
