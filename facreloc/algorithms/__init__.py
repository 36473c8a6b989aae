"""The paper's algorithms: the stage rules, the three mechanisms, and Theorem 2's program."""
