from datetime import timedelta

from django.utils import timezone

from lims.clients.models import Client
from lims.core import records
from lims.samples import services
from lims.samples.selectors import warnings


def register(api, reference, **fields):
    return api.post("/api/v1/samples/", {"reference": reference, "methods": ["d2163"], **fields}).data


def test_a_repeated_reference_warns_on_the_page_in_the_api_and_in_a_sheet(lab):
    first, api = lab.sample("Cargo 7"), lab.api()
    second = register(api, "CARGO 7", client=lab.client.pk)
    (warning,) = second["warnings"]
    assert warning.startswith(f"{first} has the reference “CARGO 7” too.")
    assert warning in lab.web().get(f"/samples/{second['id']}/").text
    assert [row["warnings"] for row in api.get("/api/v1/samples/").data["results"]] == [[warning], []]
    sheet = {"rows": "Reference\nCargo 7\nCargo 8\nCargo 8", "methods": ["d2163"], "client": lab.client.pk}
    notes = api.post("/api/v1/samples/import/", sheet).data["notes"]
    assert [note.split("“")[1][:7] for note in notes] == ["Cargo 7", "Cargo 8"]


def test_a_client_learns_nothing_of_anothers_references(lab):
    lab.sample("Cargo 7", client=records.create(Client(name="Rival"), by=None))
    lab.sample("Cargo 7", client=None)
    api = lab.api(lab.customer)
    assert register(api, "Cargo 7")["warnings"] == []
    assert len(register(api, "Cargo 7")["warnings"]) == 1


def test_a_cancelled_sample_or_one_taken_at_another_time_is_not_repeated(lab):
    services.cancel(lab.sample("Cargo 7"), by=lab.analyst, reason="Mistyped")
    assert warnings(lab.sample("Cargo 7")) == []
    yesterday = timezone.now() - timedelta(days=1)
    lab.sample("Tank 1", sampled_at=yesterday - timedelta(days=1))
    assert warnings(lab.sample("Tank 1", sampled_at=yesterday)) == []
    assert len(warnings(lab.sample("Tank 1", sampled_at=yesterday))) == 1


def test_a_certified_sample_is_repeated_only_within_30_days(lab):
    for reference, days, count in (("Cargo 7", 29, 1), ("Cargo 8", 31, 0)):
        old = lab.sample(reference, client=None, created_at=timezone.now() - timedelta(days=days))
        records.update(old, by=None, status="certified")
        assert len(warnings(lab.sample(reference, client=None))) == count
