"""A small lab, and the steps that tests take in it."""

import io
from itertools import count

import pytest
from django.contrib.auth.hashers import make_password
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db.backends.base.operations import BaseDatabaseOperations
from django.test import Client as Browser
from pypdf import PdfReader
from rest_framework.test import APIClient

from instruments.andi_writer import write_andi
from instruments.simulator.blends import PROPANE
from instruments.simulator.chromatogram import simulate
from lims.accounts.models import User
from lims.accounts.services import issue_token
from lims.approvals.services import approve, submit
from lims.clients.models import Client
from lims.core import records, triggers
from lims.core.models import Job, Lab
from lims.core.signatures import Signer
from lims.core.workers.execution import run_due
from lims.equipment.models import Instrument
from lims.methods.services import set_up_method
from lims.runs.services import upload
from lims.samples.models import Sample
from lims.samples.services import register
from tests.support.servers import wait_for

__all__ = ["_flush_past_the_triggers", "lab"]

PASSWORD = "correct horse battery"
_seeds = count(1)


def pdf_text(data):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages)


def body(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


def as_upload(name, data):
    return SimpleUploadedFile(name, data if isinstance(data, bytes) else data.encode())


def chromatogram(blend=PROPANE, *, at=None, name="", **simulation):
    """A simulated injection as an ANDI file, different each time."""
    return write_andi(simulate(blend, seed=next(_seeds), **simulation), sample_name=name, injected_at=at)


class SmallLab:
    """Users analyst, supervisor, deputy (a second supervisor), admin and customer; a `client`; and `gc`, on D2163."""

    has_job_threads = False

    def __init__(self):
        roles = {"analyst": "analyst", "supervisor": "supervisor", "deputy": "supervisor", "admin": "administrator"}
        for name, role in {**roles, "customer": "client"}.items():
            user = User(username=name, full_name=f"Test {name}", role=role, password=make_password(PASSWORD))
            setattr(self, name, records.create(user, by=None))
        self.record = records.create(Lab(pk=1, name="Test Laboratory", url="http://localhost"), by=None)
        self.client = records.create(Client(name="Test Terminal"), by=None)
        self.client.users.add(self.customer)
        self.gc = self.instrument("GC-1", "d2163")

    def instrument(self, code, method, settings=None):
        kind = "sulphur" if method == "d6667" else "gc"
        instrument = records.create(Instrument(code=code, kind=kind), by=None)
        set_up_method(by=None, instrument=instrument, method=method, settings=settings)
        return instrument

    def api(self, user=None):
        client = APIClient()
        client.default_format = "json"
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {issue_token(user or self.analyst, by=None, name='test')[1]}")
        return client

    def web(self, user=None):
        client = Browser()
        client.force_login(user or self.analyst)
        return client

    def work(self):
        """Run the waiting jobs."""
        run_due()
        if self.has_job_threads:  # One of them may have taken a job first.
            wait_for(lambda: not run_due() and not Job.objects.filter(status="running").exists())

    def sample(self, reference="Cargo 1", methods=("d2163",), **fields):
        return register(by=self.analyst, reference=reference, methods=methods, **{"client": self.client, **fields})

    def upload(self, subject, data=None, name="run.cdf", instrument=None, by=None):
        """Upload a file for a sample or a material, and process it."""
        named = {"sample" if isinstance(subject, Sample) else "material": subject}
        data = chromatogram() if data is None else data if isinstance(data, bytes) else data.encode()
        run, _ = upload(name, data, by=by or self.analyst, instrument=instrument or self.gc, **named)
        self.work()
        run.refresh_from_db()
        return run

    def result(self, sample=None, data=None, **options):
        sample = sample or self.sample()
        run = self.upload(sample, data, **options)
        assert run.status == "done", run.error
        return sample.results.latest("pk")

    def submit(self, result):
        return submit(result, by=self.analyst, signer=Signer(self.analyst))

    def approve(self, result, override_reason=""):
        """Submit it first, if need be."""
        if result.status == "draft":
            self.submit(result)
        return approve(result, by=self.supervisor, signer=Signer(self.supervisor), override_reason=override_reason)


@pytest.fixture
def lab(db):
    return SmallLab()


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_triggers():
    """Tests with real commits empty the tables afterwards. Django's signal after a flush puts the triggers back."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def flush_unguarded(operations, statements):
        triggers.remove()
        flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", flush_unguarded)
        yield
