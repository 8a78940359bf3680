"""Who is authorised for what. It is not enforced, so that a visitor can sign anything."""

from datetime import timedelta

from django.utils import timezone

from lims.competence.models import Duty
from lims.competence.services import grant
from lims.demo.clock import Story
from lims.demo.lab import FOUNDED, Demo
from lims.demo.parts.bench import DEFINED
from lims.methods.models import all_tests

_NOT_YET, _RUNS_OUT = "iso7941", "d6667"


def _authorise(demo: Demo) -> Story:
    yield FOUNDED - 2
    today, methods = timezone.localdate(), list(all_tests())
    grant(
        user=demo.supervisor,
        methods=methods,
        duties=list(Duty),
        evidence="Simulated: validated these methods in this laboratory.",
        **demo.signed,
    )
    trained = {"user": demo.analyst, "duties": [Duty.PERFORM], **demo.signed}
    grant(
        methods=[method for method in methods if method not in (_NOT_YET, _RUNS_OUT)],
        valid_until=today + timedelta(days=730),
        evidence="Simulated: five witnessed tests by each method, all within its repeatability.",
        file=("Training record.txt", b"A simulated training record.\n"),
        **trained,
    )
    soon = demo.ago(-18).date()
    grant(
        methods=[_RUNS_OUT], valid_until=soon, evidence="Simulated: provisional, after the maker's course.", **trained
    )
    yield DEFINED - 0.1
    wet = [method for method in all_tests() if method not in methods]
    grant(user=demo.supervisor, methods=wet, duties=list(Duty), evidence="Simulated: validated them.", **demo.signed)
    grant(methods=wet, evidence="Simulated: three witnessed tests of each.", **trained)


STORIES = [_authorise]
