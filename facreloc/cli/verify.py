"""Check the paper's numbered statements, and print a verdict for each."""

import argparse
import json
import shutil
from dataclasses import asdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ids", nargs="*", metavar="ID", help="such as theorem-3; by default, all")
    parser.add_argument("--json", action="store_true", help="print JSON in place of the table")
    parser.epilog = "Exits with 0 if every verdict is the documented one, and with 1 if not."


def run(args: argparse.Namespace) -> int:
    from facreloc.paper.claims.ledger import table_of, verify

    ledger = verify(*args.ids, progress=True)
    if args.json:
        print(json.dumps(asdict(ledger), indent=2))
    else:
        print(table_of(ledger).text(width=shutil.get_terminal_size((120, 0)).columns))
        unexpected = [each.id for each in ledger.claims if each.verdict != each.documented]
        print(f"\nNot as documented: {', '.join(unexpected)}" if unexpected else "\nAs documented.")
    return 0 if ledger.as_documented else 1
