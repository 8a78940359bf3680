"""The audit trail's events, posted to other systems."""
