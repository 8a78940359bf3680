"""Control charts for tests."""

from datetime import timedelta

from django.utils import timezone

from lims.core.signatures import Signer
from lims.qc.selectors import status_at
from lims.qc.services import charts, investigations, limits, points
from lims.standards.models import Standard
from tests.support.standards import standard

# In control by every rule, with mean 0 and σ near 1.
SCATTER = [0.3, -1.1, 0.8, -0.2, 1.4, -0.6, 0.1, -1.5, -0.4, 0.9, 0.5, -0.8, 1.7, 0.2, -0.9, 0.6, -0.1, -1.3, 0.7, -0.3]


def ago(days):
    return (timezone.now() - timedelta(days=days)).replace(microsecond=0)


def accept(lab, chart, days_ago=0, **how):
    proposed = limits.propose_limits(chart, by=lab.analyst, reason="Test", **how)
    return limits.accept_limits(proposed, by=lab.supervisor, signer=Signer(lab.supervisor), at=ago(days_ago))


def chart(lab, subject="isobutane", *, kind="amount", material=None, blocks=True, mean=None, sigma=0.01, **how):
    """On GC-1. With a `mean` it has had limits for 100 days. The simulator's propane has 1.4 % of isobutane."""
    material = material or Standard.objects.filter(code="QC-1").first() or standard(lab, "QC-1", kind="qc")
    setup = lab.gc.setups.get()
    made = charts.start_charts(
        by=lab.supervisor, setup=setup, material=material, kind=kind, subjects=[subject], blocks=blocks
    )[0]
    if mean is not None:
        accept(lab, made, 100, source="known", mean=mean, sigma=sigma, **how)
    return made


def enter(lab, chart, value, days_ago):
    return points.enter(chart, by=lab.analyst, value=value, at=ago(days_ago))


def state(lab, days_ago=0):
    return status_at(lab.gc.setups.get(method="d2163"), ago(days_ago) if days_ago else None).state.control


def close(lab, investigation, decision="stand"):
    investigation.refresh_from_db()
    findings = {"cause": "A leak", "corrective_action": "Mended", "justification": "It began later"}
    signed = {"by": lab.supervisor, "signer": Signer(lab.supervisor)}
    return investigations.return_to_service(investigation, decision=decision, **signed, **findings)


def statuses(result):
    """Its stored lab checks."""
    result.refresh_from_db()
    return {check["id"]: check["status"] for check in result.lab_checks}
