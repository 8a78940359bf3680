"""What people type into any form, and what a forgotten tab must not save."""

import re

import pytest
from django import forms

from lims.core.web.site import site
from tests.support.standards import standard

SAMPLE, SETUP = "/samples/{sample}/", "/method-setups/{setup}/"


def test_every_field_for_a_number_takes_a_decimal_comma(client, db):
    client.get("/login/")  # The resources are registered with the routes.
    fields = {
        (resource.path, action.name, name): field
        for resource in site.resources.values()
        for action in resource.actions
        for name, field in action.form.base_fields.items()
        if isinstance(field, forms.FloatField | forms.DecimalField)
    }
    assert len(fields) > 30
    assert {place: field.to_python("0,5") for place, field in fields.items()} == dict.fromkeys(fields, 0.5)


def test_a_certificates_less_than_counts_as_none_unless_it_is_large(lab):
    given = {"composition": "propane\t99,5\nn-butane\t0,5\npropene\t<0,002", "basis": "mol", "reason": "As supplied"}
    material = standard(lab, kind="qc")
    url = f"/api/v1/standards/{material.pk}/propose/"
    refused = lab.api().post(url, {**given, "composition": given["composition"].replace("<0,002", "< 5")})
    assert "row 3" in refused.text and "gives no amount" in refused.text
    assert lab.api().post(url, given).status_code < 300
    amounts = material.certificates.latest("pk").composition.amounts
    assert {id: amount for id, amount in amounts.items() if amount} == {"propane": 99.5, "n-butane": 0.5}


@pytest.mark.parametrize(
    ("page", "name", "newer", "older"),
    [
        ("/clients/{client}/users/", "users", [], "{customer}"),
        (f"{SAMPLE}state-conditions/", "conditions.vapour_pressure_kpa", "800", "900"),
        (f"{SETUP}injection-conditions/", "conditions.pressure_kpa", "800", "900"),
        (f"{SETUP}qc-frequency/", "frequency.tests", "10", "20"),
    ],
)
def test_a_stale_page_is_refused_where_its_entries_are_kept_beside_the_record(lab, page, name, newer, older):
    ids = {"client": lab.client, "sample": lab.sample(), "setup": lab.gc.setups.get(), "customer": lab.customer}
    ids = {key: record.pk for key, record in ids.items()}
    web, url = lab.web(lab.supervisor), page.format(**ids)
    opened = {"revision": re.search(r'name="revision" value="(\d+)"', web.get(url).text)[1], "reason": "Ours"}
    assert web.post(url, {**opened, name: newer}).status_code == 302
    assert "has changed since you opened it" in web.post(url, {**opened, name: older.format(**ids)}).text
