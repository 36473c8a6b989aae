"""Beyond the paper: the fast exact methods that ``optimal`` uses for weights and k facilities."""
