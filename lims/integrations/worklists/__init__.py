"""Sequences for instruments' data systems."""
