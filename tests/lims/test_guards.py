"""A guard refuses before anything is written, and its action has no button meanwhile."""

import pytest
from django.core.exceptions import PermissionDenied

from lims.approvals.services import approve, submit
from lims.core import audit
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.signatures import Signer
from lims.results.services import raise_doubt, sign_off_doubt
from lims.samples import services as samples
from tests.support.lab import PASSWORD


def refused_with_no_entry(error, service, *args, **kwargs):
    """Inside a transaction of its caller's, where a refusal undoes nothing."""
    with writing():
        before = audit.last_entry()
        with pytest.raises(error):
            service(*args, **kwargs)
        return audit.last_entry() == before


def test_whoever_submitted_a_result_is_told_why_there_is_no_approve_button(lab):
    result = submit(lab.result(), by=lab.supervisor, signer=Signer(lab.supervisor))
    url, reason = f"/results/{result.pk}/", "so another supervisor must approve it"
    own, other = lab.web(lab.supervisor).get(url).text, lab.web(lab.deputy).get(url).text
    assert reason in own and f'href="{url}approve/"' not in own
    assert reason not in other and f'href="{url}approve/"' in other
    assert lab.web(lab.supervisor).get(f"{url}approve/").url == url
    assert lab.api(lab.supervisor).post(f"/api/v1{url}approve/", {"password": PASSWORD}).status_code == 409
    assert refused_with_no_entry(Conflict, approve, result, by=lab.supervisor, signer=Signer(lab.supervisor))


def test_an_author_of_a_result_has_no_button_to_clear_a_doubt_on_it(lab):
    result = submit(lab.result(), by=lab.supervisor, signer=Signer(lab.supervisor))
    doubt = raise_doubt(result, lab.gc, "The GC leaked.", by=None)
    button = f'href="/doubts/{doubt.pk}/clear/"'
    assert [button in lab.web(user).get(doubt.get_absolute_url()).text for user in (lab.supervisor, lab.deputy)] == [
        False,
        True,
    ]
    signer = Signer(lab.supervisor)
    assert refused_with_no_entry(
        Conflict, sign_off_doubt, doubt, by=lab.supervisor, signer=signer, reason="It is sound"
    )


def test_an_analyst_can_neither_cancel_nor_give_away_a_sample_with_an_approved_result(lab):
    sample = lab.approve(lab.result(lab.sample(methods=["d2163", "d6667"]))).sample
    by = {"by": lab.analyst, "reason": "A mistake"}
    assert refused_with_no_entry(PermissionDenied, samples.cancel, sample, **by)
    assert refused_with_no_entry(PermissionDenied, samples.cancel_test, sample, method="d2163", **by)
    assert refused_with_no_entry(Conflict, samples.change, sample, client=None, **by)
    button = f'href="/samples/{sample.pk}/cancel/"'
    assert [button in lab.web(user).get(sample.get_absolute_url()).text for user in (lab.analyst, lab.supervisor)] == [
        False,
        True,
    ]
