"""The tests that a lab defines for itself. `lims.bench` makes their results."""
