"""Check the paper's numbered statements, and print a verdict for each."""

import argparse
import json
import shutil
from dataclasses import asdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "ids", nargs="*", metavar="ID", help="claims to check, such as theorem-3; by default all"
    )
    parser.add_argument(
        "--scope", action="store_true", help="show what each check covers (always done with an ID)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")
    parser.epilog = (
        "The exit status is 0 if every verdict is as documented, 1 if a verdict differs, and 2 if "
        "an ID is unknown."
    )


def run(args: argparse.Namespace) -> int:
    from facreloc.paper.claims.ledger import verify
    from facreloc.paper.claims.report import as_text

    ledger = verify(*args.ids, progress=True)
    if args.json:
        print(json.dumps(asdict(ledger), indent=2))
    else:
        width, scopes = min(shutil.get_terminal_size((100, 0)).columns, 100), args.scope or args.ids
        print(as_text(ledger.claims, max(width, 20), scopes=bool(scopes)))
        if not scopes:
            print("To see what a check covers, give its ID, or use --scope for all.")
        unexpected = [each.id for each in ledger.claims if each.verdict != each.documented]
        print(f"Not as documented: {', '.join(unexpected)}" if unexpected else "As documented.")
    return 0 if ledger.as_documented else 1
