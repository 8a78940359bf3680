"""Equipment and consumables: what a test uses besides its instrument."""
