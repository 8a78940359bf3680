"""All that a client can reach stays the same, byte for byte, whatever happens to records that they may not see."""

import re
from difflib import unified_diff

import pytest

from instruments.simulator.blends import BUTANE
from lims.approvals.services import reject
from lims.clients.models import Client, Product, SamplingPoint
from lims.core import records
from lims.core.signatures import Signer
from lims.core.web.listing import filterset_of
from lims.cylinders.models import Cylinder
from lims.cylinders.services import move, request_cylinders
from lims.methods import specifications
from lims.results.models import Result
from tests.support.lab import body, chromatogram, pdf_text
from tests.support.routes import routes
from tests.support.who_may import PUBLIC, WHO_MAY

WORDS = ("secret", "S", "C", "cargo", "draft", "submitted", "rejected", "approved")
# What differs between any two answers: the token against forged forms, and how far the feed has looked.
_PASSING = re.compile(r'name="(csrfmiddlewaretoken|form_id)" value="[\w-]+"|"cursor":\d+')


def queries(resource, other):
    values = {name: item.extra.get("choices") for name, item in filterset_of(resource).base_filters.items()}
    yield "export=csv"
    yield from (f"tab={tab.name}" for tab in resource.tabs)
    yield from (f"q={word}" for word in WORDS[:2])
    for name, choices in values.items():
        choices = choices() if callable(choices) else choices
        yield from (f"{name}={value}" for value in ([value for value, _ in choices] if choices else (other, "secret")))


def coming_ids(model):
    """Of the records that there are, and of the next ones."""
    ids = list(model.objects.order_by("pk").values_list("pk", flat=True))
    return range(ids[0], ids[-1] + (6 if model is Result else 3))


def addresses(other):
    """`other` is the id that the next client will have."""
    for route in routes():
        if route.method != "GET" or "client" not in WHO_MAY[route.entry] or WHO_MAY[route.entry] == PUBLIC:
            continue
        if route.entry.startswith(("account", "tokens")):
            continue
        yield from map(route.url, coming_ids(route.resource.model)) if "#" in route.pattern else [route.url()]
        if route.entry == "search":
            yield from (f"{route.url()}?q={word}" for word in WORDS)
        elif route.resource and route.entry == route.resource.path and route.is_api:
            yield from (f"{route.url()}?{query}" for query in queries(route.resource, other))
        elif route.entry == "results-table":
            yield f"{route.url()}?export=csv&client={other}"
        elif route.entry.endswith("new"):
            yield f"{route.url()}?client={other}&cylinder=SECRET-C"


def everything(web, api, urls):
    def read(url):
        response = (api if url.startswith("/api/") else web).get(url)
        content = body(response)
        text = pdf_text(content) if content.startswith(b"%PDF") else content.decode(errors="replace")
        return response.status_code, response.get("Location"), _PASSING.sub("", text)

    return {url: read(url) for url in urls}


def differences(url, *answers):
    return unified_diff(*(re.split("[\n,]", " ".join(map(str, answer))) for answer in answers), url, n=0)


@pytest.fixture
def specification(lab):
    adopted = specifications.adopt(by=lab.admin, built_in="gpa2140-hd5")
    specifications.confirm(adopted, by=lab.supervisor, signer=Signer(lab.supervisor))
    adopted.refresh_from_db()
    return adopted


def another_clients_work(lab, specification):

    other = records.create(Client(name="Secret Refinery"), by=None)
    product = records.create(Product(name="Secret blend", client=other), by=None)
    own = records.create(SamplingPoint(code="SECRET-1", name="Secret tank", client=other, product=product), by=None)
    request_cylinders(by=lab.analyst, client=other, quantity=1, note="Secret")
    cylinder = move(records.create(Cylinder(serial="SECRET-C"), by=None), by=None, client=other)
    lab.approve(
        lab.result(lab.sample("Secret", client=other, point=own, cylinder=cylinder, specification=specification))
    )
    lab.sample("Secret cargo", client=other, expected=True)


def test_other_clients_records_and_unapproved_results_leave_no_trace(lab, settings, specification):
    settings.API_RATE = 0
    point = records.create(SamplingPoint(code="JETTY", name="Jetty", client=lab.client), by=None)
    certified, *waiting = (lab.sample(f"Cargo {n}", point=point, specification=specification) for n in range(4))
    lab.approve(lab.result(certified))
    move(records.create(Cylinder(serial="LENT"), by=None), by=None, client=lab.client)
    request_cylinders(by=lab.customer, client=lab.client, quantity=2)
    web, api = lab.web(lab.customer), lab.api(lab.customer)
    before = everything(web, api, addresses(lab.client.pk + 1))
    assert sum(status == 200 for status, *_ in before.values()) > 100

    another_clients_work(lab, specification)
    _, submitted, rejected = (lab.result(sample, chromatogram(BUTANE)) for sample in waiting)  # Off specification.
    lab.submit(submitted)
    lab.submit(rejected)
    reject(rejected, by=lab.supervisor, signer=Signer(lab.supervisor), reason="Secret")
    lab.result(certified, chromatogram(BUTANE))  # A new version, beside the approved one.

    after = everything(web, api, before)
    assert not (found := [line for url in before for line in differences(url, before[url], after[url])]), found[:20]
    lab.approve(submitted)
    assert api.get("/api/v1/results/").text != before["/api/v1/results/"][2]


@pytest.mark.tampers
def test_a_client_reads_an_approved_results_figures_and_not_the_labs_workings(lab):
    lab.approve(result := lab.result())
    Result.objects.update(reason="Secret: the analyst's slip")
    url = f"/api/v1/results/{result.pk}/"
    staffs, clients = (lab.api(user).get(url).json() for user in (lab.analyst, lab.customer))
    assert clients["components"]["propane"] == staffs["components"]["propane"]
    assert all(staffs[name] for name in ("checks", "reason"))
    assert not any(clients.get(name) for name in ("checks", "reason", "unnormalised_total", "pins", "inputs"))
    page = lab.web(lab.customer).get(result.get_absolute_url()).text
    assert staffs["components"]["propane"]["reported"] in page
    assert [text for text in ("Secret", *(check["message"] for check in staffs["checks"])) if text in page] == []
