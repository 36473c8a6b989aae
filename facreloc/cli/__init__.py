"""The command line. Each command imports what it needs only when it runs, so --help is quick."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from facreloc import __version__
from facreloc.cli import lab, solve, verify


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="facreloc",
        description="The executable companion to 'Facility Reallocation on the Line'.",
    )
    parser.add_argument("--version", action="version", version=f"facreloc {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", required=True)
    for name, command in {"lab": lab, "verify": verify, "solve": solve}.items():
        sub = commands.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.add_arguments(sub)
        sub.set_defaults(run=command.run)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows encodes a pipe or a file in a code page that lacks most mathematical signs.
            fits = stream.isatty() or stream.encoding.lower().startswith("utf")
            stream.reconfigure(encoding=None if fits else "utf-8", errors="backslashreplace")
    args = parser.parse_args(argv)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # as in `facreloc verify | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, ImportError) as error:
        print(f"facreloc {args.command}: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print(f"facreloc {args.command}: ran out of memory", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"facreloc {args.command}: interrupted", file=sys.stderr)
        return 130
