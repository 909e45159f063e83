"""Runs commands in a Java that is kept between calls. SessionCommand.java has the protocol."""

import atexit
import contextlib
import os
import re
import struct
import subprocess
import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field

from . import _launcher
from ._errors import FibairError, InputError, JavaError

#: Set in the processes that run a user's receiver.
HOSTED = "FIBAIR_IN_RECEIVER"

_MARK = "\x1e"
_PROGRESS = re.compile(r"\d+ of \d+ sequences\b")
_SECONDS_TO_END = 20


@dataclass
class Outcome:
    """How a command ended."""

    status: int = 0
    #: The lines of what ended it early.
    problems: list[str] = field(default_factory=list)
    #: The lines that reported a failed receiver or point.
    errors: list[str] = field(default_factory=list)


class _Display:
    """Passes messages on to standard error, where progress overwrites itself if it can."""

    def __init__(self, quiet: bool, scratch: str | None) -> None:
        self._quiet = quiet
        self._scratch = scratch
        self._in_place = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._width = 0

    def show(self, line: str) -> None:
        if self._quiet and not line.startswith("warning: "):
            return
        if self._scratch and self._scratch in line:
            return
        self.erase()
        stays = not (self._in_place and _PROGRESS.match(line))
        print(line, end="\n" if stays else "", file=sys.stderr, flush=True)
        self._width = 0 if stays else len(line)

    def erase(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
            self._width = 0


def _surroundings() -> object:
    """Return what a running Java cannot be told of: the working folder and the environment."""
    variables = dict(os.environ)
    # It changes with each test of a user's suite, and would cost each a new Java.
    variables.pop("PYTEST_CURRENT_TEST", None)
    return os.getcwd(), os.stat(".").st_ino, variables


class _Session:
    """One Java, which runs one command at a time."""

    def __init__(self) -> None:
        self.surroundings = _surroundings()
        words = _launcher.command()
        try:
            # In a session of its own, since Ctrl-C at an idle prompt is not meant for it.
            self._process = subprocess.Popen(
                [*words, "session"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=_launcher.environment(),
                start_new_session=True,
            )
        except OSError as error:
            raise JavaError(f"cannot start {words[0]}: {error.strerror}.") from None
        assert self._process.stdin and self._process.stdout
        self._commands = self._process.stdin
        self._lines = self._process.stdout
        self._has_started = False

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def execute(self, arguments: Sequence[str], display: _Display) -> Outcome:
        if not self._has_started:
            self._exchange(["--version"], display)
            self._has_started = True
        return self._exchange(arguments, display)

    def _exchange(self, arguments: Sequence[str], display: _Display) -> Outcome:
        words = [argument.encode(errors="surrogateescape") for argument in arguments]
        request = b"".join(struct.pack(">i", len(word)) + word for word in words)
        with contextlib.suppress(BrokenPipeError):  # Its last words say why.
            self._commands.write(struct.pack(">i", len(words)) + request)
            self._commands.flush()
        outcome = Outcome()
        last: list[str] = []
        for raw in self._lines:
            text, marked, report = raw.decode(errors="replace").rstrip("\r\n").partition(_MARK)
            if text or not marked:
                last = [*last[-29:], text]
                display.show(text)
                if text.startswith("error: "):
                    outcome.errors.append(text.removeprefix("error: "))
            if report.startswith("problem "):
                outcome.problems.append(report.removeprefix("problem "))
            elif report.startswith("status "):
                outcome.status = int(report.removeprefix("status "))
                return outcome
        status = self._process.wait()
        if self._has_started:
            raise FibairError("\n".join([f"Java ended with status {status}.", *last]))
        raise JavaError("\n".join(last) or f"Java ended with status {status} as it started.")

    def close(self, display: _Display | None = None) -> None:
        """End Java as Ctrl-C ends the command, which saves the finished points."""
        deadline = threading.Timer(_SECONDS_TO_END, self._process.kill)
        deadline.daemon = True
        with contextlib.suppress(RuntimeError):  # No thread starts as Python exits.
            deadline.start()
        try:
            with contextlib.suppress(BrokenPipeError):
                self._commands.close()
            for raw in self._lines:
                if display and _MARK.encode() not in raw:
                    display.show(raw.decode(errors="replace").rstrip("\r\n"))
            self._process.wait()
        finally:
            deadline.cancel()
            self._process.kill()
            self._process.wait()
            self._lines.close()

    def disown(self) -> None:
        """Let go of the pipe in a forked Python, so that Java still sees its parent close it."""
        with contextlib.suppress(ValueError), open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), self._commands.fileno(), inheritable=False)


_idle: list[_Session] = []
_busy: set[_Session] = set()


def _take() -> _Session:
    while True:
        try:
            session = _idle.pop()
        except IndexError:
            return _Session()
        if session.is_alive() and session.surroundings == _surroundings():
            return session
        session.close()


def refuse_within_receiver() -> None:
    """Keep a receiver from simulating its own test symbols, and a file from running itself."""
    if HOSTED in os.environ:
        raise FibairError(
            "a receiver's code cannot call Fibair. If the call stands at the top level of"
            ' its file, put it under: if __name__ == "__main__":'
        )


def execute(arguments: Sequence[str], quiet: bool, scratch: str | None = None) -> Outcome:
    """Run a command, and raise what ended it early.

    Messages that name the folder `scratch` are about files that the user never sees.
    """
    display = _Display(quiet, scratch)
    session = _take()
    _busy.add(session)
    try:
        outcome = session.execute(arguments, display)
    except BaseException:
        session.close(display)
        raise
    finally:
        _busy.discard(session)
        display.erase()
    _idle.append(session)
    message = "\n".join(outcome.problems or outcome.errors).removeprefix("error: ")
    if outcome.status == 2:
        raise InputError(message)
    if outcome.problems:
        raise FibairError(message)
    return outcome


def shutdown() -> None:
    """End the Java that is kept between calls, to free its memory. The next call starts one."""
    with contextlib.suppress(IndexError):
        while True:
            _idle.pop().close()


def _disown_all() -> None:
    for session in [*_idle, *_busy]:
        session.disown()
    _idle.clear()
    _busy.clear()


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)
