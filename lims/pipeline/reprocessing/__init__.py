"""Making a batch of results again under the settings in force, after a preview."""
