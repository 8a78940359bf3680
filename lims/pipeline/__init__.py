"""Gas chromatography: the technique that takes a chromatogram to a result."""
