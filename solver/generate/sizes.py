"""What every family checks of its arguments."""

from solver.formats.limits import size_fault


def check_size(members: int, tasks: int) -> None:
    if members < 1 or tasks < 1:
        raise ValueError("an instance needs at least one member and one task")
    if fault := size_fault(members, tasks):
        raise ValueError(fault)
