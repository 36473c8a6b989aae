"""The live diagrams of the proofs, a file for each section of the paper."""

from facreloc.boards.steps import coins, conjecture, medians, offline, online, strategic, weighted
from facreloc.boards.steps.step import STEPS

__all__ = ["STEPS", "coins", "conjecture", "medians", "offline", "online", "strategic", "weighted"]
