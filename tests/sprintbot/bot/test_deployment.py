"""The deployment files, as far as they can be checked without an engine, a cluster or a runner."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
import yaml
from typer.main import get_command

from sprintbot.cli import app

ROOT = Path(__file__).parents[3]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def in_the_image():
    return json.loads(re.search(r"^CMD (.*)", text("Dockerfile"), re.M)[1])


def in_the_cron_job():
    job = yaml.safe_load(text("deploy/cronjob.yaml"))["spec"]["jobTemplate"]["spec"]
    return job["template"]["spec"]["containers"][0]["args"]


def in_the_workflow():
    return shlex.split(yaml.safe_load(text("deploy/github-actions.yml"))["jobs"]["run"]["steps"][-1]["run"])[1:]


def in_the_unit():
    return shlex.split(re.search(r"^ExecStart=(.*)", text("deploy/sprintbot.service"), re.M)[1])[1:]


@pytest.mark.parametrize(
    ("arguments", "once"),
    [(in_the_image, False), (in_the_cron_job, True), (in_the_workflow, True), (in_the_unit, False)],
)
def test_the_command_and_its_flags_exist(arguments, once):
    name, *flags = arguments()
    assert get_command(app).commands[name].make_context(name, flags).params["once"] is once


def test_the_image_compiles_every_kernel():
    sources = (ROOT / "solver").rglob("*.py")
    kernels = {path.stem for path in sources if re.search(r"^@kernel", path.read_text(encoding="utf-8"), re.M)}
    assert set(re.findall(r"(\w+)\.load\(\)", text("Dockerfile"))) == kernels
    assert all(callable(import_module(f"solver.anneal.{name}").load) for name in kernels)


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd-analyze")
def test_systemd_accepts_the_unit(tmp_path):
    unit = tmp_path / "sprintbot.service"
    unit.write_text(text("deploy/sprintbot.service").replace("/opt/sprintbot/bin/sprintbot", sys.executable))
    checked = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert checked.returncode == 0, checked.stderr
    assert unit.name not in checked.stderr
