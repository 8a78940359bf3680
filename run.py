#!/usr/bin/env python3
"""Install gaslims into .venv beside this file, and run it.

python run.py demo     a simulated lab
python run.py serve    a real lab
python run.py test     the tests, on all cores (further arguments go to pytest; -n 0 is one process)

Anything else is passed to the `gaslims` command.
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UV = "uv==0.13.15"
# What pytest-xdist's workers cannot do. It sees to --pdb itself.
NEED_ONE_PROCESS = {"-s", "--capture=no", "--trace", "no:xdist", "-pno:xdist"}


def succeeds(*args: object) -> bool:
    return subprocess.run([str(PYTHON), "-m", *map(str, args)], cwd=ROOT, check=False).returncode == 0


def install(extras: str) -> None:
    """Do nothing if this has been installed since the dependencies last changed."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    state = hashlib.sha256(recipe + str(ROOT).encode()).hexdigest()
    stamp = VENV / f"installed{extras}"
    if stamp.exists() and stamp.read_text() == state:
        return
    print("Installing into .venv…", file=sys.stderr, flush=True)
    if not PYTHON.exists():
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    wanted = ("--quiet", "--constraint", "constraints.txt", "--editable", f".{extras}")
    # Where Python is told not to keep bytecode, every start would compile it all again.
    eager = ["--compile-bytecode"] if sys.dont_write_bytecode else []
    with_uv = succeeds("pip", "install", "--quiet", "--disable-pip-version-check", UV) and succeeds(
        "uv", "pip", "install", "--python", PYTHON, *eager, *wanted
    )
    if not with_uv and not succeeds("pip", "install", *wanted):
        sys.exit("The installation failed: see the messages above.")
    succeeds("compileall", "-q", "analysis", "instruments", "lims")
    stamp.write_text(state)


def pytest_arguments(given: list[str]) -> list[str]:
    """The user's come last, so that their own -n or --dist wins."""
    all_cores = [] if NEED_ONE_PROCESS.intersection(given) else ["-n", "logical", "--dist", "worksteal"]
    return [*all_cores, *given]


def main(args: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("gaslims needs Python 3.11 or later.")
    if not args:
        sys.exit(__doc__)
    if args[0] == "test":
        install("[dev,eos,s3]")
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", *pytest_arguments(args[1:])]
    else:
        install("")
        command = [str(PYTHON), "-m", "lims.cli", *args]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main(sys.argv[1:])
