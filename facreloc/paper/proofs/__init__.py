"""Machine proofs, by Z3."""
