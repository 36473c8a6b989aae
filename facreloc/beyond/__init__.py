"""Not the paper's: this project's mechanisms, with coins and with weights, and their bounds."""
