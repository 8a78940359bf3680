"""A year of each method, played through the lab's own services. docs/checks.md has the design and the figures."""
