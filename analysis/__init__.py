"""The science: pure functions over NumPy arrays and frozen dataclasses."""

__version__ = "0.2.0"
