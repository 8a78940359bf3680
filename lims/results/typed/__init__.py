"""Results from other apparatus, typed on a sample."""
