"""What the agents on instruments' PCs report."""
