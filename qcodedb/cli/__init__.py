"""The command line: parses, runs one command, and prints its report."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from io import StringIO

from ..database import Database, engine_of
from ..interface.offers import Command
from ..interface.registry import PLUGIN_FAILURES
from ..model.errors import InputError, VerificationError, describe
from ..reports.report import Report
from .commands import COMMANDS
from .commands.construct import construct_command
from .output import print_report
from .parsing import Finished, parse_command, parse_globals
from .status import Status

INTERRUPTED = 130


def _commands(database: Database) -> dict[str, Command]:
    registry = engine_of(database).registry
    commands = {command.name: command for command in COMMANDS}
    # A plugin that had this name before the core did keeps it.
    for name, command in ({"construct": construct_command(registry)} | registry.commands).items():
        if commands.setdefault(name, command) is not command:
            registry.blame("command", name, "is left out: qcodedb has one of that name")
    return commands


def _run(words: list[str], database: Database, format: str) -> Report:
    commands = _commands(database)
    name = words[0] if words else ""
    try:
        arguments = parse_command(words, commands)
        arguments.format = format
        report = commands[name].run(arguments, database)
        if not isinstance(report, Report):
            raise TypeError(f"expected Report, got {type(report).__name__}")
    except (InputError, VerificationError, Finished):
        raise
    except PLUGIN_FAILURES as error:
        owner = engine_of(database).registry.owners.get(("command", name))
        if owner is None or commands[name] in COMMANDS:
            raise
        message = f"command '{name}' of plugin '{owner}' failed: {describe(error)}"
        raise VerificationError(message) from error
    return report


def _answer(argv: Sequence[str], status: Status) -> int:
    if "_ARGCOMPLETE" in os.environ:
        from .completion import complete

        complete(engine_of(database := Database()), _commands(database))
    options, words = parse_globals(argv)
    try:
        # Whatever a plugin prints must not end up in the report.
        with status.shown(), redirect_stdout(sys.stderr):
            database = Database(
                plugins=options.plugin, catalogs=options.catalog, progress=status.update
            )
            report = _run(words, database, options.format)
    except Finished as finished:
        sys.stdout.write(finished.text)
        return 0
    print_report(report, options.format)
    return int(report.failed)


def main(argv: Sequence[str] | None = None) -> int:
    """The exit code: 0 answered, 1 a verification failed, 2 bad input, 130 interrupted."""
    sys.stdout, sys.stderr = sys.stdout or StringIO(), sys.stderr or StringIO()  # if closed
    gc.set_threshold(100_000)  # look-ups make many small objects, and no cycles to speak of
    atexit.register(gc.freeze)  # nor need they be searched for cycles at the exit
    status = Status()
    try:
        code = _answer(sys.argv[1:] if argv is None else argv, status)
        sys.stdout.flush()
    except (InputError, VerificationError) as error:
        for line in str(error).split("\n"):
            status.say(f"error: {line}")
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        status.say("interrupted")
        return INTERRUPTED
    except (OSError, MemoryError) as error:
        # Python flushes again at exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        status.say(f"error: {describe(error)}")
        return 2
    return code
