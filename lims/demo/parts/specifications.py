"""The lab's specifications: the GPA grades, confirmed, and two that still wait for a supervisor."""

from dataclasses import replace

from analysis.determination import Basis
from analysis.specification import Limit, described_by
from analysis.tables.specifications import SPECIFICATIONS
from lims.core import versions
from lims.demo.clock import Story
from lims.demo.lab import FOUNDED, Demo
from lims.methods import specifications
from lims.methods.models import Specification

CONTRACT = "Demo Terminal contract, propane"


def _by_composition(demo: Demo, built_in: str) -> Specification:
    """A grade with the limits that a GC can judge. The rest of its standard is declared out of scope."""
    grade, terms = specifications.adopt(by=demo.admin, built_in=built_in), SPECIFICATIONS[built_in].specification
    limits = tuple(each for each in terms.limits if not described_by(each).typed and each.property != "sulphur")
    narrowed = specifications.propose(
        grade,
        by=demo.admin,
        limits=limits,
        edition=terms.edition,
        rule=terms.rule,
        reason="These grades are certified by composition alone.",
        out_of_scope=replace(terms, limits=limits).lacking,
    )
    versions.reject(grade.versions.get(number=1), by=demo.supervisor, reason=f"Version {narrowed.number} replaces it.")
    return grade


def _set_up(demo: Demo) -> Story:
    yield FOUNDED - 0.1
    limits = (
        Limit("propane", Basis.VOL, min="90.0"),
        Limit("propene", Basis.VOL, max="5.0"),
        Limit("c4_and_heavier", Basis.VOL, max="2.5"),
        Limit("vapour_pressure", max="1434"),
        Limit("residue_ml", max="0.05"),
        Limit("copper_strip", max="1"),
        Limit("hydrogen_sulphide_test", expected="negative"),
    )
    own = specifications.create(by=demo.admin, name=CONTRACT, edition="A simulated contract", limits=limits)
    grades = ("gpa2140-hd5", "gpa2140-propane", "gpa2140-butane")
    for specification in (own, *(_by_composition(demo, key) for key in grades)):
        specifications.confirm(specification, **demo.signed)
    for key in ("en589-2018", "is4576-mixture"):
        specifications.adopt(by=demo.admin, built_in=key)


STORIES = [_set_up]
