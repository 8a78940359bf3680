"""Where ASTM D2163 and IS 1448 (Part 111) differ: their names, their clause numbers and one limit."""

from dataclasses import dataclass, field

from analysis.checks import Status
from analysis.methods.outcome import Outcome
from analysis.qc.state import Frequency


@dataclass(frozen=True)
class Edition:
    """`clauses` maps ASTM's numbers to this standard's, where they differ."""

    key: str
    name: str
    citation: str
    clauses: dict[str, str] = field(default_factory=dict)
    qc_frequency: Frequency = field(default_factory=Frequency)

    def clause(self, *astm: str) -> str:
        return f"{self.name}, {', '.join(self.clauses.get(number, number) for number in astm)}"

    def check(self, id: str, *astm: str, limit: str = "") -> Outcome:
        """A check that still needs its status and message."""
        return Outcome(id, self.clause(*astm), limit)


PASS, WARN, FAIL = Status.PASS, Status.WARN, Status.FAIL

ASTM = Edition("d2163", "ASTM D2163", "ASTM D2163-14 (2019)", qc_frequency=Frequency(days=7.0, clause="D2163"))
INDIAN = Edition(
    "is1448-111",
    "IS 1448 (Part 111)",
    "IS 1448 (Part 111), 2023 draft",
    {"6.1": "5.1", "6.4": "5.4", "6.4.2": "5.4.2", "6.7.1": "note to 6.1", "7.3.2": "7.5.2", "8.4": "8.3",
     "X1.2": "Table 5", "6.2": "detector", "3.1.2.1": "definition of LPG"},
)  # fmt: skip
