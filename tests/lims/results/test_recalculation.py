from dataclasses import replace

import pytest
from django.db import connection

from analysis.determination import Basis
from lims.core import versions
from lims.core.errors import Conflict
from lims.core.signatures import Signer
from lims.methods.services import propose_settings
from lims.pipeline.assignment.services import exclude
from lims.results.models import Result
from lims.results.recalculation import apply, apply_if_current, propose
from lims.results.services import record_result
from lims.results.technique import Peaks


def report_by_mass(lab):
    setup = lab.gc.setups.get()
    settings = replace(setup.current.settings, basis=Basis.MASS)
    version = propose_settings(setup, by=lab.analyst, settings=settings, reason="The client asks for mass %")
    versions.accept(version, by=lab.supervisor, signer=Signer(lab.supervisor))


@pytest.mark.parametrize("peaks", Peaks)
def test_a_proposal_writes_nothing_and_applying_it_records_what_it_showed(lab, peaks):
    result = Result.objects.get(pk=lab.result().pk)
    report_by_mass(lab)
    verbs = set()

    def note(execute, sql, *rest):
        verbs.add(sql.split()[0])
        return execute(sql, *rest)

    with connection.execute_wrapper(note):
        proposal = propose(result, peaks)
        shown = proposal.new
    assert verbs == {"SELECT"}
    assert (shown.pk, shown.determination.basis) == (None, "mass")
    new = apply(proposal, by=lab.analyst, reason="On the new basis")
    assert (new.version, new.determination, new.checks) == (2, shown.determination, shown.checks)


def test_of_two_proposals_for_one_version_only_the_first_is_applied(lab):
    result = lab.result()
    first, second = (propose(Result.objects.get(pk=result.pk), Peaks.FIND_AGAIN) for _ in range(2))
    apply_if_current(first, by=lab.analyst, reason="Again")
    with pytest.raises(Conflict, match="no longer the newest"):
        apply_if_current(second, by=lab.deputy, reason="Again")


def test_a_result_with_no_injection_left_says_so(lab):
    result = lab.approve(lab.result())
    exclude(result.sample.injections.get(), by=lab.supervisor, reason="Air in the line")
    with pytest.raises(Conflict, match="no injection that counts"):
        propose(result)


@pytest.mark.parametrize(("pins", "said"), [({"standard": [1]}, "has no pin standard"), ({"standards": 1}, "array")])
def test_a_misspelt_or_misshapen_pin_is_refused(lab, pins, said):
    draft = propose(lab.result()).draft
    draft.result.pins |= pins
    with pytest.raises((TypeError, ValueError), match=said):
        record_result(draft.result, by=None)
