"""Tests that a lab defines for itself: readings that a person takes, and what is made of them."""
