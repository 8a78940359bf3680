"""Whose an injection is, and whether it counts."""
