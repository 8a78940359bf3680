"""`gaslims verify`."""

from analysis.errors import InputError
from lims.cli.lab import DataDir, open_current_lab, show_progress


def verify(data_dir: DataDir = None) -> None:
    """Check the files' hashes, the audit chain and the signatures, and recalculate every approved result."""
    open_current_lab(data_dir)
    from lims.core import audit
    from lims.operations.verification import verify_lab

    (last, last_hash), failures = audit.head(), 0
    for finding in verify_lab(show_progress):
        failures += finding.is_failure
        print(("FAILED: " if finding.is_failure else "Note: ") + finding.text)
    if failures:
        raise InputError(f"Verification failed, with {failures} {'difference' if failures == 1 else 'differences'}.")
    print(f"Verified. Audit entry {last} has the hash {last_hash}.")
