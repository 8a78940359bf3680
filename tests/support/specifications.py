"""Specifications, and samples whose composition can be worked out by hand."""

from itertools import count

from analysis.determination import Basis
from analysis.methods.typed import Reading
from analysis.specification import Limit
from lims.core.signatures import Signer
from lims.methods import specifications
from lims.results.typed.services import type_results

_scales = count(1000)
AT_MOST_30_ISOBUTANE = Limit("isobutane", Basis.MASS, max="30.0")


def butanes(isobutane=25.0):
    """A peak table, different each time. The two butanes have one response factor, so area % is mass %."""
    scale = next(_scales)
    return f"component,area\nisobutane,{isobutane * scale}\nn-butane,{(100 - isobutane) * scale}\n"


def specification(lab, *limits, name="Contract", confirmed=True, **terms):
    made = specifications.create(by=lab.admin, name=name, limits=limits or [AT_MOST_30_ISOBUTANE], **terms)
    if confirmed:
        specifications.confirm(made, by=lab.supervisor, signer=Signer(lab.supervisor))
    return made


def hd5_of_the_first_release(lab):
    """The copy that release 0.1.0 made, with its three limits, confirmed."""
    limits = [
        Limit("vapour_pressure_psig", max="208"),
        Limit("propane", Basis.VOL, min="90"),
        Limit("propene", Basis.VOL, max="5"),
    ]
    return specification(lab, *limits, name="GPA 2140-97 HD-5", edition="GPA 2140-97", built_in="gpa2140-hd5")


def typed(lab, sample, *rows, reason=""):
    """Each row is a test and its result."""
    rows = rows or [("copper_strip", "1a")]
    readings = [Reading(test, result, method="Bench method") for test, result in rows]
    return type_results(sample, by=lab.analyst, results=readings, reason=reason)


def signed(user):
    return {"by": user, "signer": Signer(user)}
