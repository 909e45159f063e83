"""Starts Fibair's own launcher script, which finds Java."""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NoReturn

from ._errors import JavaError

_PACKAGE = Path(__file__).resolve().parent


def command() -> list[str]:
    """Return the words that start Fibair: that of a wheel, a checkout or an archive."""
    override = os.environ.get("FIBAIR_COMMAND")
    if override:
        return shlex.split(override, posix=os.name == "posix")
    root = _PACKAGE.parent.parent
    for script in (_PACKAGE / "_home/bin/fibair", root / "bin/fibair", root / "fibair"):
        if os.name == "posix" and script.is_file():
            return ["/bin/sh", str(script)]
        if script.with_suffix(".cmd").is_file():
            return [str(script.with_suffix(".cmd"))]
    raise JavaError(f"{_PACKAGE} holds no jars. Install the package anew with pip.")


def environment() -> dict[str, str]:
    """Return the launcher's environment, in which receivers run on this very Python."""
    variables = dict(os.environ)
    variables.setdefault("FIBAIR_PYTHON", sys.executable)
    # The script needs sed and its like, even if the PATH holds a virtual environment alone.
    variables["PATH"] = os.pathsep.join(filter(None, [variables.get("PATH"), os.defpath]))
    return variables


def main() -> NoReturn:
    """Become the ``fibair`` command."""
    try:
        words = command() + sys.argv[1:]
        if os.name == "posix":
            os.execvpe(words[0], words, environment())
        sys.exit(subprocess.call(words, env=environment()))
    except (JavaError, OSError) as error:
        sys.exit(f"fibair: {error}")
