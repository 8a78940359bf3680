"""From a stored file to injections."""
