"""The faults that are planted. Most of them change what the detector sees of an injection."""

from collections.abc import Callable
from dataclasses import dataclass

from analysis.components import COMPONENTS
from benchmarks.year.truth import GC_LABS, METHODS, SULPHUR

GCS = tuple(GC_LABS)
# A component whose chart stops the instrument, and one whose chart only warns.
_CHARTED = {"d2163": "isobutane", "is1448-111": "propene", "iso7941": "propene", "natural-gas": "ethane"}
_WATCHED = {"d2163": "propene", "is1448-111": "1-butene", "iso7941": "n-butane", "natural-gas": "carbon-dioxide"}


@dataclass(frozen=True)
class Shot:
    """One injection. `role` is primary, secondary, qc, blank or sample; `age` is the fault's, in working days from 0.

    `place` is its place among its replicates, and `chance` is from 0 to 1.
    """

    method: str
    role: str
    amounts: dict
    place: int
    age: int
    chance: float

    def scaled(self, by):
        return {id: x * by(id) for id, x in self.amounts.items()}

    def mixed(self, other, share):
        return {id: (1 - share) * self.amounts.get(id, 0) + share * other.get(id, 0) for id in self.amounts | other}

    def tilted(self, step):
        """The response falls by `step` for each carbon atom. Sulphur's falls as propane's does."""
        return self.scaled(lambda id: (1 - step) ** (3 if id == "sulphur" else COMPONENTS[id].carbon))


@dataclass(frozen=True)
class Fault:
    """`in_standard` is put right by recalling the primary standard, and any other by a repair.

    `impurity` is truly in the samples. With `mistyped`, the fault begins with a calibration on a new primary standard
    whose certificate is entered so. `logged_after` is the age at which the work is entered in the instrument's log.
    """

    description: str
    methods: tuple[str, ...] = METHODS
    seen: Callable[[Shot], dict] = lambda shot: shot.amounts
    clock_hours: float = 0.0
    lateness: float = 1.0
    swaps: bool = False
    impurity: dict | None = None
    in_standard: bool = False
    mistyped: Callable[[str, dict], dict] | None = None
    logged_after: int | None = None


def _lost(which):
    return lambda shot: shot.scaled(lambda id: 0.7 if id == which.get(shot.method, "sulphur") else 1)


def _in_samples(change):
    return lambda shot: change(shot) if shot.role == "sample" else shot.amounts


def _leaking_standard(shot):
    if shot.role != "primary":
        return shot.amounts
    if shot.method == SULPHUR:
        return shot.scaled(lambda id: 0.92 ** (shot.age + 1))
    left = shot.scaled(lambda id: {1: 0.85, 2: 0.92, 3: 0.99}.get(COMPONENTS[id].carbon, 1) ** (shot.age + 1))
    return {id: 100 * x / sum(left.values()) for id, x in left.items()}


def _mistyped(method, certified):
    if method == SULPHUR:
        return {"sulphur": 130.0} if certified["sulphur"] == 100 else certified
    id, main = _WATCHED[method], max(certified, key=certified.get)
    return certified | {id: 1.4 * certified[id], main: certified[main] - 0.4 * certified[id]}


def _carry_over(shot):
    if shot.method == SULPHUR:
        return shot.mixed({"sulphur": 1000}, 0.05) if shot.place == 0 else shot.amounts
    return shot.mixed({"n-butane": 70, "isopentane": 30}, 0.02) if shot.place == 0 else shot.amounts


FAULTS = {
    "lost-response": Fault("30 % of the response to one component is lost", seen=_lost(_CHARTED)),
    "lost-minor-response": Fault("the same, for a component whose chart only warns", GCS, _lost(_WATCHED)),
    "passing-fault": Fault(
        "30 % of one response is lost for one day's samples, between two good QC runs",
        seen=_in_samples(lambda shot: shot.amounts if shot.age else _lost(_CHARTED)(shot)),
    ),
    "drifting-detector": Fault(
        "the response falls by 2 % a day for each carbon atom (sulphur: 6 % a day)",
        seen=lambda shot: shot.tilted(1 - 0.98 ** (shot.age + 1)),
    ),
    "leaking-standard": Fault(
        "the primary standard loses 8 % of its ethane, or of its sulphur, a day",
        ("d2163", "is1448-111", "iso7941", SULPHUR),
        _leaking_standard,
        in_standard=True,
    ),
    "wrong-certificate": Fault(
        "one value of a new primary standard is entered 40 % high (sulphur: 130 for 100)",
        in_standard=True,
        mistyped=_mistyped,
    ),
    "leaking-valve": Fault(
        "each injection loses up to 60 %, and most of all its light ends",
        seen=lambda shot: shot.scaled(
            lambda id: 1 - 0.6 * shot.chance / (1 if id == "sulphur" else max(COMPONENTS[id].carbon, 1))
        ),
    ),
    "air": Fault(
        "the samples take in 2 % of air",
        ("natural-gas",),
        _in_samples(lambda shot: shot.mixed({"nitrogen": 78, "oxygen": 22}, 0.02)),
    ),
    "hidden-air": Fault(
        "the same, on a column that does not part oxygen from nitrogen",
        ("natural-gas",),
        _in_samples(lambda shot: shot.mixed({"nitrogen": 100}, 0.02)),
    ),
    "carry-over": Fault(
        "each sample's first injection holds 2 % of a butane (sulphur: 5 % of 1,000 mg/kg)",
        seen=_in_samples(_carry_over),
    ),
    "swapped-samples": Fault("one day's two cylinders are exchanged", swaps=True),
    "unexpected-component": Fault(
        "the samples hold 2 % of ethene, for which the method has no time",
        ("d2163", "is1448-111"),
        impurity={"ethene": 2.0},
    ),
    "shifted-retention": Fault("every peak comes 8 % late", GCS, lateness=1.08),
    "unlogged-maintenance": Fault(
        "work on the inlet costs 12 % for each carbon atom (sulphur: 32 %), and is not logged",
        seen=lambda shot: shot.tilted(0.12),
    ),
    "late-logged-maintenance": Fault(
        "work that costs 2 % for each carbon atom (sulphur: 6 %) is logged three days late",
        seen=lambda shot: shot.tilted(0.02),
        logged_after=3,
    ),
    "clock-behind": Fault("the instrument's clock is a day behind", clock_hours=-24),
    "clock-ahead": Fault("the instrument's clock is 12 hours ahead", clock_hours=12),
}
NO_FAULT = Fault("nothing is wrong")
