"""Files for other people: the table of results, and the audit pack."""
