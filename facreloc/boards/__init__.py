"""Live boards: the paper's diagram, with agents to drag."""

from facreloc.boards.board import Board
from facreloc.boards.fleet import FleetBoard
from facreloc.boards.game import GameBoard
from facreloc.boards.lies import LieBoard
from facreloc.boards.proof import ProofBoard

__all__ = ["Board", "FleetBoard", "GameBoard", "LieBoard", "ProofBoard"]
