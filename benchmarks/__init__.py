"""Speed and memory, compared with another program in the same run. See docs/performance.md."""
