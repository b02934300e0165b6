"""A command that serves the live page, run as a process and stopped as a person would."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager

import requests


class Served:
    def __init__(self, process):
        self.address, self.told = process.stdout.readline().strip(), None

    def get(self, name=""):
        return requests.get(self.address + name, timeout=60)

    def press(self, action, **fields):
        revision = re.search(r'name="revision" value="(\d+)"', self.get().text)[1]
        return requests.post(self.address + action, {"revision": revision, **fields}, timeout=60).text


@contextmanager
def serving(*arguments, env=None):
    command, pipes = [sys.executable, "-m", "sprintbot", *arguments], dict.fromkeys(("stdout", "stderr"), -1)
    with subprocess.Popen(command, env=os.environ | (env or {}), text=True, **pipes) as process:
        try:
            served = Served(process)
            assert served.address.startswith("http://127.0.0.1:"), process.stderr.read()
            yield served
        finally:
            process.send_signal(signal.SIGINT)
        served.told = process.stderr.read()
    assert process.returncode == 0, served.told
