"""Proficiency tests: rounds, their scores, and investigations of bad ones."""
