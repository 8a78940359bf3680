"""The demo's lab, users and first instrument, and the steps that all its parts take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from itertools import count
from typing import Any

from django.contrib.auth.hashers import make_password
from django.utils import timezone

from analysis.methods.registry import method_of
from analysis.peaks.peak import Peak
from instruments.andi_writer import write_andi
from instruments.simulator.chromatogram import simulate
from lims.accounts.models import User
from lims.approvals.services import approve, submit
from lims.clients.models import Client
from lims.core import records
from lims.core.models import Lab
from lims.core.roles import Role
from lims.core.signatures import Signer
from lims.demo.clock import Story, set_back
from lims.equipment.models import Instrument
from lims.methods.models import Setup
from lims.methods.services import set_up_method
from lims.results.models import Result
from lims.runs.jobs import process_run
from lims.runs.models import Run
from lims.runs.services import upload
from lims.samples.models import Sample
from lims.samples.services import register
from lims.standards.models import Standard

QUIET_DETECTOR = 0.002  # Noise at which it sees the 0.5 mol ppm that ASTM D2163, 6.2 recommends.

FOUNDED = 125.0  # Days ago.
USERS = {"analyst": Role.ANALYST, "supervisor": Role.SUPERVISOR, "admin": Role.ADMINISTRATOR, "client": Role.CLIENT}


@dataclass
class Demo:
    analyst: User
    supervisor: User
    admin: User
    client: Client
    gc: Instrument
    seeds: "count[int]" = field(default_factory=lambda: count(1))

    @property
    def signed(self) -> dict[str, Any]:
        """The arguments of a step that the supervisor signs."""
        return {"by": self.supervisor, "signer": Signer(self.supervisor)}

    @staticmethod
    def ago(days: float) -> datetime:
        """Before the real present, wherever the clock stands."""
        return (datetime.now(UTC) - timedelta(days=days)).replace(microsecond=0)

    def receive(self, reference: str, **fields: Any) -> Sample:
        if "point" not in fields:
            fields["client"] = self.client
        return register(by=self.analyst, reference=reference, sampled_at=timezone.now() - timedelta(hours=5), **fields)

    def set_up(self, code: str, name: str, method: str, **options: Any) -> Setup:
        """A new instrument, with one method."""
        kind = method_of(method).technique
        instrument = records.create(Instrument(code=code, name=name, kind=kind, maker="Simulated"), by=self.admin)
        return set_up_method(by=self.admin, instrument=instrument, method=method, **options)

    def upload(self, name: str, data: bytes, subject: Sample | Standard | None, on: Instrument | None = None) -> Run:
        """Upload a file as the analyst, and do its job at once."""
        named: dict[str, Any] = {"sample" if isinstance(subject, Sample) else "material": subject}
        run, _ = upload(name, data, by=self.analyst, instrument=on or self.gc, **named)
        process_run.run(run=run.pk)
        run.refresh_from_db()
        return run

    def inject(
        self,
        subject: Sample | Standard,
        composition: Mapping[str, float],
        on: Instrument | None = None,
        vendor_peaks: Sequence[Peak] = (),
        **simulation: Any,
    ) -> Run:
        """A trace whose run has just ended."""
        seed, at = next(self.seeds), timezone.now() - timedelta(minutes=25)
        trace = simulate(composition, seed=seed, **{"noise": QUIET_DETECTOR, **simulation})
        data = write_andi(trace, vendor_peaks, sample_name=str(subject), injected_at=at)
        return self.upload(f"{subject}-{seed:03}.cdf", data, subject, on)

    def sign_off(self, sample: Sample, submitted: float, approved: float | None = None, override: str = "") -> Story:
        yield submitted
        for result in sample.results.filter(status=Result.Status.DRAFT):
            submit(result, by=self.analyst, signer=Signer(self.analyst))
        if approved is not None:
            yield approved
            for result in sample.results.filter(status=Result.Status.SUBMITTED):
                approve(result, override_reason=override, **self.signed)


@set_back(FOUNDED)
def found_lab(password: str, url: str) -> Demo:
    hashed = make_password(password)
    users = {
        name: records.create(User(username=name, full_name=f"Demo {role}", role=role, password=hashed), by=None)
        for name, role in USERS.items()
    }
    admin = users["admin"]
    records.create(
        Lab(pk=1, name="Demo Gas Laboratory", address="Simulated data only", url=url, is_demo=True), by=admin
    )
    client = records.create(Client(name="Demo Terminal", address="A simulated client"), by=admin)
    client.users.add(users["client"])
    gc = records.create(
        Instrument(code="GC-1", name="LPG on the alumina PLOT column, FID", maker="Simulated"), by=admin
    )
    set_up_method(by=admin, instrument=gc, method="d2163")
    return Demo(users["analyst"], users["supervisor"], admin, client, gc)
