"""Nobody is shown "Current, Conforms" for a certificate that the lab no longer trusts."""

import pytest

from lims.approvals.services import retest
from lims.reports import services
from lims.results.services import clear_doubt, raise_doubt
from lims.samples.services import add_tests, change
from tests.support.lab import body
from tests.support.specifications import butanes, signed, specification, typed

CAUSE = "The secret standard was recalled."


@pytest.fixture
def certificate(lab):
    return services.current(lab.approve(lab.result(lab.sample(specification=specification(lab)), butanes())).sample)


def feed(lab):
    actions = (entry["action"] for entry in lab.api(lab.customer).get("/api/v1/changes/").data["results"])
    return [action for action in actions if action.startswith("certificate.")]


def test_a_client_and_a_stranger_see_the_doubt_but_not_its_cause(lab, certificate, client):
    result, sample = certificate.results.get(), certificate.sample
    doubt = raise_doubt(result, lab.gc, CAUSE, by=None)
    web, api = lab.web(lab.customer), lab.api(lab.customer)
    urls = ["/", "/samples/", "/results/", "/certificates/", "/certificates/?export=csv", "/results-table/?export=csv"]
    urls += [each.get_absolute_url() for each in (certificate, sample, result)]
    pages = [body(web.get(url)).decode() for url in urls] + [client.get(f"/c/{certificate.token}/").text]
    for page in pages:
        assert "in doubt" in page.lower() and CAUSE not in page
        assert not [green for green in ('good">Current<', ",Current,", 'good">Conforms', "note-good") if green in page]
    paths = [
        f"results/{result.pk}/",
        f"certificates/{certificate.pk}/",
        f"certificates/{certificate.pk}/verdict/",
        f"samples/{sample.pk}/verdict/",
    ]
    assert [api.get(f"/api/v1/{path}").json()["in_doubt"] for path in paths] == [True] * 4
    assert len(api.get("/api/v1/certificates/?tab=in-doubt").data["results"]) == 1

    clear_doubt(doubt, by=lab.supervisor, reason="It was another standard.")
    assert [api.get(f"/api/v1/{path}").json()["in_doubt"] for path in paths] == [False] * 4
    assert 'good">Current<' in web.get(certificate.get_absolute_url()).text
    assert feed(lab) == ["certificate.issued", "certificate.doubted", "certificate.cleared"]


@pytest.mark.parametrize("was_doubted", [True, False])
def test_one_whose_result_is_replaced_is_in_doubt_until_its_amendment(lab, certificate, client, was_doubted):
    result, sample = certificate.results.get(), certificate.sample
    if was_doubted:
        raise_doubt(result, lab.gc, CAUSE, by=None)
    add_tests(sample, by=lab.analyst, methods=["typed"])
    retest(result, **signed(lab.supervisor), reason="Disputed")
    lab.approve(lab.result(sample, butanes(35)))
    assert "is reviewing a result" in client.get(f"/c/{certificate.token}/").text
    assert certificate.number in lab.web().get("/certificates/?tab=in-doubt").text
    assert feed(lab) == ["certificate.issued", "certificate.doubted"]
    lab.approve(typed(lab, sample))
    assert "has replaced it" in client.get(f"/c/{certificate.token}/").text
    assert lab.api().get("/api/v1/certificates/?tab=in-doubt").data["results"] == []


def test_a_list_shows_the_reference_as_issued_and_amend_is_offered_only_where_it_can_be_done(lab, certificate):
    sample, url = certificate.sample, certificate.get_absolute_url()
    stated = sample.reference
    change(sample, by=lab.supervisor, reason="A slip.", reference="MV Orion")
    listed = lab.web(lab.customer).get("/certificates/").text
    assert stated in listed and "MV Orion" not in listed
    web = lab.web(lab.supervisor)
    assert "particulars have changed since certificate" in web.get(sample.get_absolute_url()).text
    assert f"{url}amend/" in web.get(url).text
    raise_doubt(certificate.results.get(), lab.gc, CAUSE, by=None)
    assert f"{url}amend/" not in web.get(url).text
