"""``optimal``, and its fast exact methods for weights and k facilities (not in the paper)."""
