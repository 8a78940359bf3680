from datetime import timedelta

from django.utils import timezone

from lims.approvals.models import Approval
from lims.competence.models import Authorisation
from lims.core.models import AuditEvent, Job
from lims.dashboard.turnaround import turnaround
from lims.demo import seed
from lims.equipment.models import Fault
from lims.integrations.models import WebhookHost
from lims.proficiency.models import ProficiencyInvestigation
from lims.qc.models import QcPoint
from lims.qc.selectors import overview
from lims.reports.models import Certificate
from lims.runs.models import Run


def test_the_demos_past_runs_forward_and_leaves_todays_queue_free(db):
    seed("password", "http://localhost")
    times = list(AuditEvent.objects.order_by("pk").values_list("at", flat=True))
    assert times == sorted(times)
    assert timezone.now() - times[0] > timedelta(days=120)
    assert timedelta(0) < timezone.now() - times[-1] < timedelta(minutes=10)
    found = turnaround()
    assert found.median_hours < 24
    assert 50 < found.on_time_pct < 100
    assert [run.name for run in Run.objects.exclude(status="done")] == ["cut-off.cdf"]
    assert QcPoint.objects.filter(verdict="fail").values("at").distinct().count() == 1
    assert {each.state.control for each in overview()} == {"in_control"}
    assert Approval.objects.exclude(override_reason="").get().result.certificates.exists()
    assert not WebhookHost.objects.filter(is_allowed=True).exists()
    assert not Job.objects.filter(queue="today").exists()
    tanks = Certificate.objects.filter(sample__reference__startswith="Bullet")
    assert sorted(certificate.results.count() for certificate in tanks) == [6, 6, 6, 6, 7]
    assert all(model.objects.exists() for model in (Fault, Authorisation, ProficiencyInvestigation))
