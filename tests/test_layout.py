"""The code keeps the shape that docs/architecture.md describes."""

import ast
import re
import tomllib
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("sprintbot", "connectors", "solver")


def type_names(path):
    """Of classes and aliases, private ones too."""
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.ClassDef):
            yield node.name.lstrip("_")
        elif isinstance(node, ast.Assign):
            names = (target.id.lstrip("_") for target in node.targets if isinstance(target, ast.Name))
            yield from (name for name in names if re.fullmatch(r"[A-Z]\w*[a-z]\w*", name))


def test_a_type_name_has_one_meaning():
    homes = defaultdict(list)
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for name in type_names(path):
            homes[name].append(str(path.relative_to(ROOT)))
    assert len(homes) > 300
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def test_the_page_lists_the_folders_in_the_order_that_is_enforced():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]["contracts"]
    [layers] = (contract["layers"] for contract in contracts if contract.get("containers") == ["sprintbot"])
    section = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("## The folders of sprintbot")[1]
    assert re.findall(r"(?m)^\| `(\w+)/` \|", section.split("\n## ")[0]) == " | ".join(layers).split(" | ")[::-1]


def test_every_folder_of_sprintbot_has_its_tests():
    def folders(package):
        return {path.parent.name for path in package.glob("*/*.py")}

    assert folders(ROOT / "sprintbot") == folders(ROOT / "tests/sprintbot")
