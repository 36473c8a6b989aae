"""The three mechanisms, and the solvers for weights and several facilities."""
