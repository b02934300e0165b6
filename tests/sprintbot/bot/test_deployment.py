"""The deployment files, as far as they can be checked without an engine, a cluster or a runner."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from fnmatch import fnmatch
from importlib import import_module
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
import yaml
from typer.main import get_command

from sprintbot.bot.alarms import in_fixed_hour
from sprintbot.bot.cron import next_firing
from sprintbot.cli import app
from sprintbot.settings.model import BotSettings

ROOT = Path(__file__).parents[3]


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def in_the_image():
    return json.loads(re.search(r"^CMD (.*)", text("Dockerfile"), re.M)[1])


def kubernetes(kind):
    [found] = (one for one in yaml.safe_load_all(text("deploy/cronjob.yaml")) if one["kind"] == kind)
    return found


def pod():
    return kubernetes("CronJob")["spec"]["jobTemplate"]["spec"]["template"]["spec"]


def in_the_cron_job():
    return pod()["containers"][0]["args"]


def workflow():
    return yaml.load(text("deploy/github-actions.yml"), yaml.BaseLoader)  # Other loaders read the key `on` as True.


def in_the_workflow():
    [command] = re.findall(r"- run: sprintbot (.*)", text("deploy/github-actions.yml"))
    return shlex.split(command)


def in_the_unit():
    return shlex.split(re.search(r"^ExecStart=(.*)", text("deploy/sprintbot.service"), re.M)[1])[1:]


def parsed(arguments):
    name, *flags = arguments()
    return get_command(app).commands[name].make_context(name, flags).params


def memory_dir(arguments):
    return Path(parsed(arguments)["memory_dir"]).as_posix()


@pytest.mark.parametrize(
    ("arguments", "once"),
    [(in_the_image, False), (in_the_cron_job, True), (in_the_workflow, True), (in_the_unit, False)],
)
def test_the_command_and_its_flags_exist(arguments, once):
    assert parsed(arguments)["once"] is once


def test_the_cron_job_keeps_its_folder():
    [mount] = (one for one in pod()["containers"][0]["volumeMounts"] if one["mountPath"] == memory_dir(in_the_cron_job))
    [volume] = (one for one in pod()["volumes"] if one["name"] == mount["name"])
    assert volume["persistentVolumeClaim"]["claimName"] == kubernetes("PersistentVolumeClaim")["metadata"]["name"]
    assert not mount.get("readOnly")
    assert pod()["securityContext"]["fsGroup"]


def test_the_workflow_keeps_its_folder_after_a_failed_run():
    restore, command, save = workflow()["jobs"]["run"]["steps"][-3:]
    assert restore["uses"].startswith("actions/cache/restore@")
    assert command["run"].startswith("sprintbot run")
    assert (save["uses"].partition("@")[0], save["if"]) == ("actions/cache/save", "always()")
    assert restore["with"]["path"] == save["with"]["path"] == memory_dir(in_the_workflow)
    assert save["with"]["key"].startswith(restore["with"]["restore-keys"])
    assert "github.run_id" in save["with"]["key"]


def test_the_unit_and_the_image_keep_their_folders():
    [state] = re.findall(r"(?m)^StateDirectory=(.*)", text("deploy/sprintbot.service"))
    assert memory_dir(in_the_unit) == f"%S/{state}"
    home, made = re.search(r"(?s)\nUSER .*WORKDIR (\S+).*RUN mkdir (\S+)", text("Dockerfile")).groups()
    assert memory_dir(in_the_image) == f"{home}/{made}"
    assert f"-v sprintbot-memory:{home}/{made} " in text("docs/bot.md")


def test_the_workflows_schedule_fits_the_free_minutes_and_the_fixed_hour():
    [schedule] = workflow()["on"]["schedule"]
    starts = [datetime(2027, 1, 1, tzinfo=UTC)]
    while starts[-1].month == 1:
        starts.append(next_firing(schedule["cron"], ZoneInfo("UTC"), starts[-1] + timedelta(minutes=1)))
    january = starts[1:-1]
    assert 2 * len(january) <= 2000  # With its install, a job may well go into a second minute.
    for delay in (timedelta(), timedelta(minutes=55)):
        assert sum(in_fixed_hour(start + delay, BotSettings().once_minutes) for start in january) == 31
    assert "private copy" in text("deploy/github-actions.yml").splitlines()[0]


def test_the_file_with_the_token_stays_out_of_git_and_the_image():
    assert "--env-file sprintbot.env" in text("docs/bot.md")
    assert "sprintbot.env" in text(".gitignore").splitlines()
    everything, *rules = (line for line in text(".dockerignore").splitlines() if not line.startswith("#"))
    assert everything == "*"
    assert not any(fnmatch("sprintbot.env", rule[1:]) for rule in rules if rule.startswith("!"))


@pytest.mark.parametrize(
    ("comment", "wakes"),
    [
        ("sprintbot pin PAY-8", True),
        ("[~accountid:557058:sample] Sprintbot pin PAY-8", True),
        ("Thanks.\n\n/sprint-bot approve", True),
        ("This moves to the next sprint.", False),
    ],
)
def test_the_automation_rule_fires_for_commands_alone(comment, wakes):
    condition = r"`\{\{comment.body\}\}`\s+\*contains regular expression\*\s+`(.*?)`"
    [pattern] = re.findall(condition, text("docs/bot.md"))
    assert bool(re.search(pattern, comment)) is wakes


def test_the_manual_names_teams_workflow_and_not_its_retired_connector():
    page = " ".join(text("docs/bot.md").split())
    assert "Send webhook alerts to a channel" in page
    assert "Teams incoming webhook" not in page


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
