"""Jobs as the apps see them: rows in the database, and a message that one has been written."""
