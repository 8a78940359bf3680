"""From injections to peaks, and from peaks to results."""
