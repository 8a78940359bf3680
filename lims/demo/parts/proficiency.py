"""Three rounds of a simulated scheme, with one bad score and its investigation; and a fourth that awaits its report."""

from random import Random

from instruments.simulator.blends import PROPANE
from lims.core import records
from lims.demo.clock import Story
from lims.demo.lab import Demo
from lims.demo.parts.samples import peak_table
from lims.proficiency import scoring, services
from lims.proficiency.models import ProficiencyRound
from lims.proficiency.reading import read_assigned

# Days ago that each round's sample came, and how much of its ethane was lost before the injection.
_ROUNDS = {112.0: 0.0, 84.0: 0.13, 56.0: 0.0, 28.0: 0.0}
_SIGMAS = {"ethane": 0.05, "propane": 0.2, "propene": 0.03, "isobutane": 0.05, "n-butane": 0.025}


def _blend(random: Random) -> dict[str, float]:
    minor = {id: round(amount * random.uniform(0.9, 1.2), 2) for id, amount in PROPANE.items() if id != "propane"}
    return {**minor, "propane": round(100 - sum(minor.values()), 2)}


def _round(demo: Demo, number: int, came: float, lost: float) -> Story:
    random = Random(number)
    truth = _blend(random)
    yield came
    found = records.create(ProficiencyRound(scheme="Simulated LPG scheme", code=f"Round {number}"), by=demo.analyst)
    sample = services.book_in(found, by=demo.analyst, reference=f"Scheme's propane {number}", methods=["d2163"])
    yield came - 0.1
    injected = {**truth, "ethane": truth["ethane"] * (1 - lost)}
    demo.upload(f"{sample}-peaks.csv", peak_table(injected, random, 0.015), sample)
    yield from demo.sign_off(sample, came - 0.15, came - 0.3)
    if number == len(_ROUNDS):
        return
    yield came - 20
    table = "quantity,assigned value,sigma\n" + "".join(f"{id},{truth[id]},{sigma}\n" for id, sigma in _SIGMAS.items())
    sheet = read_assigned(table, f"Round {number}.csv", "liquid vol %")
    scoring.assign(found, by=demo.supervisor, sheet=sheet)
    if lost:
        yield came - 23
        services.close(
            found.investigations.get(),
            cause="The cylinder was not pressurised again before the injection, so ethane had flashed off.",
            corrective_action="The procedure now asks for the cylinder's pressure to be read before each injection.",
            effect="None: that week's other samples came in piston cylinders, at their full pressure.",
            **demo.signed,
        )


def _rounds(demo: Demo) -> Story:
    for number, (came, lost) in enumerate(_ROUNDS.items(), 1):
        yield from _round(demo, number, came, lost)


STORIES = [_rounds]
