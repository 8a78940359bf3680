"""Instruments, other equipment and consumables, with their logs."""
