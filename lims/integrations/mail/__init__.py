"""Certificates by email."""
