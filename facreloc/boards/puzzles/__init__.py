"""The puzzles: diagrams with a goal. Each file holds the puzzles on one kind of question."""

from facreloc.boards.puzzles import lies, optima, ratios  # noqa: F401 (they register puzzles)
