"""The puzzles: lessons with a goal. Each file has those of one kind of question."""

from facreloc.boards.puzzles import lies, optima, ratios  # noqa: F401 (each adds its puzzles)
