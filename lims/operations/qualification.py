"""Running the worked examples on the installed copy, and saying what that copy is. It needs no lab and no Django."""

import hashlib
import platform
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path

import analysis
import instruments
from analysis.examples import registry
from analysis.examples.comparison import Example, Outcome
from instruments import examples as from_files

EXAMPLES = (*from_files.EXAMPLES, *registry.EXAMPLES)
# What a figure passes through on its way from a file to a certificate.
_LIBRARIES = ("numpy", "scipy", "msgspec", "python-calamine", "simpleeval", "pyaga8", "thermo", "Django", "typst")


@dataclass(frozen=True)
class Qualification:
    """`fingerprint` is the SHA-256 of the source of the calculations and readers."""

    version: str
    fingerprint: str
    python: str
    platform: str
    computer: str
    libraries: dict[str, str]
    run_at: datetime
    outcomes: tuple[Outcome, ...]

    @property
    def passed(self) -> bool:
        return not any(outcome.failed for outcome in self.outcomes)

    @property
    def file_name(self) -> str:
        return f"gaslims-{self.version}-qualification.pdf"

    @property
    def summary(self) -> str:
        ran = [outcome for outcome in self.outcomes if not outcome.skipped]
        count, skipped = sum(len(outcome.comparisons) for outcome in ran), len(self.outcomes) - len(ran)
        if self.passed:
            text = f"All {count} figures of the worked examples agree with those expected."
        else:
            failed = sum(outcome.failed for outcome in ran)
            text = f"{failed} of {len(ran)} examples failed. Do not use this installation: install it afresh."
        return f"{text} Skipped for want of an optional package: {skipped}." if skipped else text


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "not installed"


def _fingerprint() -> str:
    """The same on every system, whatever its separators and line ends."""
    digest = hashlib.sha256()
    for package in (analysis, instruments):
        root = Path(package.__path__[0])
        for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py")):
            digest.update(f"{root.name}/{name}\0".encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def qualify(own: Sequence[Example] = ()) -> Qualification:
    """`own` are the worked examples of a lab's own tests."""
    return Qualification(
        version=analysis.__version__,
        fingerprint=_fingerprint(),
        python=f"{platform.python_implementation()} {platform.python_version()}",
        platform=platform.platform(),
        computer=platform.node(),
        libraries={library: _version(library) for library in _LIBRARIES},
        run_at=datetime.now(UTC),
        outcomes=tuple(example.run() for example in (*EXAMPLES, *own)),
    )
