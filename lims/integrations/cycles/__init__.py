"""On-line GCs' cycles, and where each goes."""
