"""Beyond the paper: ``optimal``, and its fast exact methods for weights and k facilities."""
