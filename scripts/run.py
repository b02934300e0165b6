"""Runs a command in the project's own environment, and makes that first if need be.

python3 scripts/run.py sprintbot demo
python3 scripts/run.py pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / ".venv"
BIN = HOME / ("Scripts" if os.name == "nt" else "bin")
LOCK = ROOT / "requirements.lock"


def set_up() -> None:
    """Installs the locked dependencies and the project, unless they are as last time."""
    stamp = HOME / "installed"
    wanted = hashlib.sha256(LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up .venv; this happens once.", file=sys.stderr)
    venv.create(HOME, with_pip=True, symlinks=os.name != "nt")
    install = [str(BIN / "python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    if subprocess.call([*install, "-r", str(LOCK), "-e", str(ROOT)], stdout=sys.stderr):
        sys.exit("The installation failed, as pip says above. Mend that, and run this command again.")
    stamp.write_text(wanted)


def main(command: list[str]) -> NoReturn:
    if not command:
        sys.exit(__doc__)
    set_up()
    os.environ["PATH"] = f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"
    if os.name == "nt":
        sys.exit(subprocess.call([str(BIN / command[0]), *command[1:]]))
    # Replacing this process lets signals reach the command.
    os.execvp(command[0], command)


if __name__ == "__main__":
    main(sys.argv[1:])
