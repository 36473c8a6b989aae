"""What a stage's label means, and how stages are ordered."""
