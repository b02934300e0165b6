"""Paths of areas and iterations, in the form that work items have them: `Project\\Release 1\\Sprint 2`."""


def is_same(path: str, other: str) -> bool:
    return path.casefold() == other.casefold()


def is_under(path: str, ancestor: str) -> bool:
    """True of the ancestor itself too."""
    return f"{path}\\".casefold().startswith(f"{ancestor}\\".casefold())


def parent_of(path: str) -> str:
    return path.rpartition("\\")[0]


def full_path(path: str, project: str) -> str:
    """A team's settings leave out the project, and the project's tree has `Iteration` after it."""
    tree = f"\\{project}\\Iteration"
    if is_under(path, tree):
        return project + path[len(tree) :]
    if not path.startswith("\\") and is_under(path, project):
        return path
    return "\\".join([project, *filter(None, path.split("\\"))])
