"""Results of the tests that a lab defines for itself: entered singly, or on a worksheet."""
