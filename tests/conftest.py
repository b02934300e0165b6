import os

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["tests.jira_server.fixtures"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_real_settings(monkeypatch, tmp_path):
    """A developer's own site, token and configuration must never reach a test."""
    ours = ("JIRA_", "AZURE_DEVOPS_", "GH_", "GITHUB_TOKEN", "SPRINTBOT_")
    for name in list(os.environ):
        if name.startswith(ours) or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config-home"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state-home"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def plain_terminal(monkeypatch):
    """Where lines wrap, and whether they are coloured, must not depend on who runs the tests."""
    monkeypatch.setenv("COLUMNS", "100")
    for name in ("FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)
