"""A lab that does things at random through its API, beside a plain model of what should then be true."""

import hashlib
import random
import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.contrib.auth.hashers import make_password
from django.utils import timezone

from instruments.andi_writer import write_andi
from instruments.archive import pack
from instruments.injection import Signal
from lims.accounts.models import User
from lims.clients.models import Client
from lims.core import records
from lims.demo.clock import set_back
from lims.impact.models import Recall
from lims.operations.verification import verify_lab
from lims.reports.models import Certificate
from lims.results.models import Doubt, Result
from lims.runs.models import Injection, Run
from lims.samples.models import Sample
from tests.support.calibrations import area_table, calibrate, inject
from tests.support.lab import PASSWORD, as_upload, body
from tests.support.peaks import TIME_S, with_butanes
from tests.support.qc import chart
from tests.support.standards import standard

SIGNED = {"password": PASSWORD, "reason": "For the test"}
FOLDER = 8  # The injections that the GC's folder holds before the oldest is cleared away.


@dataclass
class Shot:
    """One real injection. `owner` is the id of its sample, or None for the QC material."""

    number: int
    name: str
    owner: int | None
    at: datetime | None
    is_trace: bool
    is_stored: bool = False
    is_excluded: bool = False
    discarded_from: set[int] = field(default_factory=set)

    def file(self, respelt):
        iso, name = 20 + self.number / 1000, f"{self.name} #{self.number}"
        if self.is_trace:
            signal = Signal("FID", "pA", TIME_S, with_butanes(iso, 80, seed=self.number))
            return "cdf", write_andi(signal, sample_name=name + " again" * respelt, injected_at=self.at)
        date = f",{self.at.isoformat()}" if self.at else ""
        text = (
            f"sample,component,area{',date' if date else ''}\n{name},isobutane,{iso}{date}\n{name},n-butane,80{date}\n"
        )
        return "csv", (text.replace(",", ";").replace("\n", "\r\n") if respelt else text).encode()


def number_of(injection):
    return int(re.search(r"#(\d+)", injection.name)[1])


class RandomDays:
    def __init__(self, lab, seed):
        self.lab, self.random, self.log = lab, random.Random(seed), []
        self.apis = {user: lab.api(user) for user in (lab.analyst, lab.supervisor)}
        self.clients = {lab.client: lab.api(lab.customer)}
        rival = records.create(Client(name="Rival Traders"), by=None)
        user = User(username="rival", full_name="Test rival", role="client", password=make_password(PASSWORD))
        rival.users.add(records.create(user, by=None))
        self.clients[rival] = lab.api(user)
        self.qc = chart(lab, blocks=False).material
        self.shots, self.agents_last, self.days_slow = [], "", 0.0
        self.client_of, self.issued_to = {}, {}  # By a sample's id, and by a certificate's.
        self.standard_of, self.recalled, self.cleared = {}, set(), set()

    def play(self, steps):
        for _ in range(steps):
            step = self.random.choices(list(WEIGHTS), list(WEIGHTS.values()))[0]
            self.log.append(step.__name__)
            with set_back(self.days_slow):
                step(self)
                self.lab.work()
                for certificate in Certificate.objects.exclude(pk__in=self.issued_to):
                    self.issued_to[certificate.pk] = self.client_of[certificate.sample_id]
                self.check()

    def post(self, route, user=None, format="json", **data):
        """Whether it was done. A refusal is an answer too, as steps are taken at random."""
        response = self.apis[user or self.lab.supervisor].post(f"/api/v1/{route}/", data, format)
        self.log.append(f"  {route} {response.status_code} {'' if response.status_code < 300 else response.data}")
        assert response.status_code in (200, 201, 202, 409), response.content
        return response.status_code < 300

    def any_of(self, rows):
        """One of the latest few, so that steps build on each other."""
        return self.random.choice(list(rows.order_by("-pk")[:4]) or [None])

    # The steps.

    def register(self):
        client = self.random.choice(list(self.clients))
        self.client_of[self.lab.sample(f"Cargo {len(self.client_of)}", client=client).pk] = client

    def inject(self):
        if not self.client_of:
            self.register()
        sample = self.any_of(Sample.objects) if self.random.random() < 0.85 else None
        at = timezone.now().replace(microsecond=0) + timedelta(seconds=len(self.shots))
        shot = Shot(len(self.shots), str(sample or self.qc), sample and sample.pk, at, self.random.random() < 0.4)
        shot.at = at if self.random.random() < 0.7 else None
        self.shots.append(shot)
        if self.random.random() < 0.7:
            self.upload()

    def upload(self):
        choose, folder = self.random.choice, self.shots[-FOLDER:]
        if not folder:
            return
        way = choose(["one file", "folder", "folder", "some", "zip in a zip", "with a copy", "cut off", "agent"])
        sent = [choose(self.shots)] if way == "one file" else folder
        sent = self.random.sample(folder, (len(folder) + 1) // 2) if way == "some" else sent
        sent = self.shots if way == "agent" else sent
        prefix, respelt = ("", False) if way == "agent" else (choose(["", "Monday/", "a/b/"]), choose([False, True]))
        members = {f"{prefix}{shot.number}.{kind}": data for shot in sent for kind, data in [shot.file(respelt)]}
        last, fields = list(members)[-1], {}
        if way == "with a copy":
            members[f"Copy of {last}"] = members[last]
        if way == "cut off" and sent[-1].is_trace:
            members[last], sent = members[last][:-400], sent[:-1]
        name, data = (last, members[last]) if way == "one file" else ("day.zip", pack(members))
        data = pack({"inner.zip": data}) if way == "zip in a zip" else data
        if way == "agent":
            fields = {"supersedes": self.agents_last} if self.agents_last else {}
            self.agents_last = hashlib.sha256(data).hexdigest()
        self.log.append(f"  {way}: {[shot.number for shot in sent]}")
        assert self.post("runs", self.lab.analyst, "multipart", file=as_upload(name, data), instrument="GC-1", **fields)
        for shot in sent:
            shot.is_stored = True

    def stored(self):
        return Injection.objects.filter(name__contains="#").exclude(status="superseded")

    def exclude_or_restore(self):
        if injection := self.any_of(self.stored()):
            shot = self.shots[number_of(injection)]
            action = "restore" if shot.is_excluded else "exclude"
            assert self.post(f"injections/{injection.pk}/{action}", self.lab.analyst, reason="For the test")
            shot.is_excluded = not shot.is_excluded

    def move(self):
        injection, sample = self.any_of(self.stored()), self.any_of(Sample.objects)
        if injection and self.post(
            f"injections/{injection.pk}/move", self.lab.analyst, sample=sample.pk, reason="Oops"
        ):
            shot = self.shots[number_of(injection)]
            shot.owner, shot.is_excluded = sample.pk, False

    def submitted(self):
        if result := self.any_of(Result.objects.filter(status__in=Result.PENDING)):
            self.post(f"results/{result.pk}/submit", self.lab.analyst, password=PASSWORD)
        return result

    def approve(self):
        if result := self.submitted():
            self.post(f"results/{result.pk}/approve", password=PASSWORD, override_reason="For the test")

    def discard(self, sample):
        for shot in self.shots:
            if shot.is_stored and shot.owner == sample:
                shot.discarded_from.add(sample)

    def reject(self):
        result, choice = self.submitted(), self.random.choice(["keep", "discard"])
        if result and self.post(f"results/{result.pk}/reject", injections=choice, **SIGNED) and choice == "discard":
            self.discard(result.sample_id)

    def retest(self):
        result = self.any_of(Result.objects.filter(test__isnull=False))
        if result and self.post(f"results/{result.pk}/retest", **SIGNED):
            self.discard(result.sample_id)

    def correct_the_client(self):
        if sample := self.any_of(Sample.objects.filter(certificates__isnull=False)) or self.any_of(Sample.objects):
            client = next(each for each in self.clients if each != sample.client)
            given = {"client": client.pk, "reason": "Booked to the wrong client"}
            response = self.apis[self.lab.supervisor].patch(f"/api/v1/samples/{sample.pk}/", given)
            assert response.status_code == 200, response.content
            self.client_of[sample.pk] = client

    def amend(self):
        if certificate := self.any_of(Certificate.objects):
            self.post(f"certificates/{certificate.pk}/amend", **SIGNED)

    def calibrate(self):
        count = len(self.standard_of)
        blend = standard(self.lab, f"STD-{count}", {"isobutane": 20.0, "n-butane": 80.0})
        run = inject(self.lab, blend, area_table({"isobutane": 193.0 + count / 100, "n-butane": 800.0}, 0))
        self.standard_of[calibrate(self.lab, run, override_reason="For the test").pk] = blend

    def recall(self):
        material = self.random.choice([*self.standard_of.values(), self.qc])
        if self.post(f"standards/{material.pk}/recall", **SIGNED):
            self.recalled.add(material)

    def work_on_a_recall(self):
        if recall := self.any_of(Recall.objects.filter(status="open")):
            self.post(f"recalls/{recall.pk}/recalculate")

    def clear_a_doubt(self):
        doubt = self.any_of(Doubt.objects.filter(status="open"))
        if doubt and self.post(f"doubts/{doubt.pk}/clear", **SIGNED):
            self.cleared.add(doubt.result_id)

    def jump_the_clock(self):
        self.days_slow = self.random.choice([0, 10 / 1440, -10 / 1440, 1 / 24, 1, -1])

    # What must hold after each.

    def check(self):
        self.nothing_counts_twice_or_is_dropped()
        self.no_client_reaches_anothers_record()
        self.certificates_in_doubt_are_flagged()
        assert list(verify_lab()) == []

    def nothing_counts_twice_or_is_dropped(self):
        assert not Run.objects.filter(status__in=["queued", "processing"]).exists()
        assert sorted(map(number_of, self.stored())) == [shot.number for shot in self.shots if shot.is_stored]
        counting = [shot for shot in self.shots if shot.is_stored and not shot.is_excluded]
        for result in Result.objects.filter(status__in=Result.PENDING):
            own = [shot for shot in counting if shot.owner == result.sample_id]
            expected = [shot.number for shot in own if result.sample_id not in shot.discarded_from]
            assert sorted(number_of(each.injection) for each in result.integrations.all()) == expected
        of_the_qc = self.qc.results.filter(status="recorded").values_list("integrations__injection", flat=True)
        expected = [shot.number for shot in counting if shot.owner is None]
        assert sorted(number_of(Injection.objects.get(pk=pk)) for pk in of_the_qc) == expected

    def no_client_reaches_anothers_record(self):
        for client, api in self.clients.items():
            (other,) = (each.name for each in self.clients if each != client)
            listed = {
                path: api.get(f"/api/v1/{path}/?page_size=200") for path in ("samples", "results", "certificates")
            }
            samples, results, certificates = (answer.data["results"] for answer in listed.values())
            assert all(self.client_of[sample["id"]] == client for sample in samples)
            assert all(self.client_of[result["sample"]] == client for result in results)
            assert all(self.issued_to[certificate["id"]] == client for certificate in certificates)
            assert not any(other in answer.text for answer in listed.values())
            for pk, owner in list(self.issued_to.items())[-4:]:
                certificate = Certificate.objects.get(pk=pk)
                assert owner.name in str(certificate.content)
                assert api.get(f"/api/v1/certificates/{pk}/pdf/").status_code == (200 if owner == client else 404)
                current = api.get(f"/api/v1/samples/{certificate.sample_id}/certificate/")
                if owner != client and current.status_code == 200:
                    assert hashlib.sha256(body(current)).hexdigest() != certificate.file_id

    def is_in_doubt(self, result):
        shots = [self.shots[number_of(each.injection)] for each in result.integrations.all()]
        is_lost = any(shot.is_excluded or shot.owner != result.sample_id for shot in shots)
        return result.pk not in self.cleared and (
            is_lost or self.standard_of.get(result.calibration_id) in self.recalled
        )

    def certificates_in_doubt_are_flagged(self):
        flagged = self.apis[self.lab.supervisor].get("/api/v1/certificates/?tab=in-doubt&page_size=200").data["results"]
        for certificate in Certificate.objects.filter(status="current"):
            if any(map(self.is_in_doubt, certificate.results.all())):
                assert certificate.pk in [each["id"] for each in flagged]
                assert "in doubt" in self.lab.web().get(f"/c/{certificate.token}/").text.lower()


WEIGHTS = {
    RandomDays.register: 5,
    RandomDays.inject: 20,
    RandomDays.upload: 12,
    RandomDays.exclude_or_restore: 5,
    RandomDays.move: 5,
    RandomDays.approve: 14,
    RandomDays.reject: 4,
    RandomDays.retest: 5,
    RandomDays.correct_the_client: 5,
    RandomDays.amend: 3,
    RandomDays.calibrate: 4,
    RandomDays.recall: 3,
    RandomDays.work_on_a_recall: 2,
    RandomDays.clear_a_doubt: 2,
    RandomDays.jump_the_clock: 6,
}
