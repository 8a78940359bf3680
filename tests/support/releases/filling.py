"""Adding to a release's demo, over HTTP, the kinds of record that it lacks, and work that waits."""

import base64
import io
import re
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import httpx
import segno
from django_otp.oath import totp

from instruments.acquisition.record import Record, Value, encode
from instruments.simulator.sulphur import simulate_sequence
from tests.support.releases.stored import PASSWORD, unfinished_jobs
from tests.support.servers import wait_for
from tests.support.uvf import calibration_materials, sequence_csv

GAS = {"methane": 94.1, "nitrogen": 0.9, "carbon-dioxide": 0.7, "ethane": 3.3, "propane": 1.0}
PROPANE_PEAKS = b"component,area\nethane,15\npropane,958\npropene,9\nisobutane,12\nn-butane,6\n"
BLOCK = {"gc": "GC A", "block": "baseline/1"}


def _cycle(number):
    values = tuple(Value(name, "amount", amount, "mol %") for name, amount in GAS.items())
    record = Record(link="on-line GC", stream="1", time=datetime.now(UTC), cycle=number, values=values)
    return record.file_name, encode(record)


class _Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["content-length"]))
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def _receiver():
    with HTTPServer(("127.0.0.1", 0), _Receiver) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"127.0.0.1:{server.server_port}"
        server.shutdown()


class Filling:
    def __init__(self, users):
        self.analyst, self.supervisor, self.admin = users["analyst"], users["supervisor"], users["admin"]
        self.waiting = {}

    def _find(self, path, **fields):
        """The id of the newest such record."""
        return [row["id"] for row in self.admin.rows(path) if fields.items() <= row.items()][-1]

    def _result_of(self, reference):
        return self.analyst.rows("results/", reference=reference, method="d2163")[-1]["id"]

    def _setup_of(self, code):
        return self._find("method-setups/", instrument=self._find("instruments/", code=code))

    def _let_jobs_finish(self):
        wait_for(lambda: not unfinished_jobs(self.admin), 300)

    def add_records(self):
        """While jobs are run."""
        self._let_jobs_finish()
        self._administration()
        self._second_factor()
        self._webhook()
        self._emailed_and_withdrawn_certificate()
        self._sulphur_file()
        self._evaluation()
        self._recall_of_a_certified_result()
        self._let_jobs_finish()

    def _administration(self):
        logo = io.BytesIO()
        segno.make("Demo").save(logo, kind="png", scale=4)
        self.admin.send("PATCH", "lab/1/", files={"logo": ("logo.png", logo.getvalue())})
        self.admin.patch("lab/1/", time_zone="Asia/Kolkata")
        self.supervisor.sign("table-confirmations/", table="en589", compared_with="A simulated copy")
        token = self.analyst.post("tokens/", name="An old script", scope="read")
        self.analyst.post(f"tokens/{token['id']}/revoke/")
        order = {"reference": "Ladung 7, Flüssiggas", "methods": ["d2163"]}
        sample = self.analyst.send("POST", "samples/", json=order, headers={"Idempotency-Key": "order-7"}).json()
        self.analyst.post(f"samples/{sample['id']}/cancel/", reason="It was ordered twice.")
        signal = {"stream": "1", "signal": "TCD", "unit": "mV", "time_s": [0, 1, 2], "values": [5, 9, 5]}
        self.analyst.post("instruments/ONLINE-1/live/", **signal)

    def _second_factor(self):
        """Only the browser can set it up."""
        self.admin.post(
            "users/", username="second", full_name="Second analyst", role="analyst", password="first one 47"
        )
        with httpx.Client(base_url=self.admin.url, follow_redirects=True, timeout=60) as browser:

            def submit(path, **fields):
                browser.get(path)
                page = browser.post(path, data={"csrfmiddlewaretoken": browser.cookies["csrftoken"], **fields})
                return page.raise_for_status().text

            submit("/login/", username="second", password="first one 47")
            submit("/account/", current="first one 47", password=PASSWORD)
            key = re.search(r"<code>(\w+)</code>", browser.get("/account/authenticator/").text)[1]
            code = f"{totp(base64.b32decode(key)):06}"
            assert "From now on" in submit("/account/authenticator/", code=code, current=PASSWORD)

    def _webhook(self):
        """It is switched off afterwards, so that the lab sends nothing when it is opened again."""
        with _receiver() as address:
            host = self.admin.post("webhook-hosts/", host=address)
            webhook = self.admin.post("webhooks/", name="Billing", url=f"http://{address}/", events=["certificate.*"])
            self.admin.post(f"webhooks/{webhook['id']}/test/")
            self._let_jobs_finish()
        self.admin.patch(f"webhooks/{webhook['id']}/", is_active=False)
        self.admin.patch(f"webhook-hosts/{host['id']}/", is_allowed=False)

    def _emailed_and_withdrawn_certificate(self):
        certificate = self.analyst.rows("certificates/", reference="Cargo 113, propane")[-1]["id"]
        self.admin.patch(f"clients/{self._find('clients/', name='Demo Terminal')}/", email="cargoes@terminal.example")
        self.supervisor.post(f"certificates/{certificate}/email/")
        self._let_jobs_finish()
        self.supervisor.sign(f"certificates/{certificate}/withdraw/", reason="The sample was another ship's.")

    def _sulphur_file(self):
        table = sequence_csv(simulate_sequence(calibration_materials()))
        self.analyst.upload("runs/", "calibration.csv", table, instrument="UVF-1")

    def _evaluation(self):
        """One that is under way: it has a table, follows a GC, and has a run of a standard that was then recalled."""
        self.admin.post("instruments/", code="TRIAL-1", name="A GC on trial", kind="gc")
        self.admin.post("method-setups/", instrument="TRIAL-1", method="natural-gas")
        evaluation = self.analyst.post("evaluations/1/copy/", title="A second trial")["id"]
        url = f"evaluations/{evaluation}/"
        self.analyst.post(f"{url}gc/", replaces="GC A", instrument="TRIAL-1", details={"name": "GC A"})
        self.analyst.post(f"{url}remove/", part="gc", name="GC B")
        self.supervisor.sign(f"{url}lock/")
        header = ",".join(["gc", "test", "block", "gas", *GAS])
        rows = [",".join(map(str, ["GC A", "baseline", 1, "Lean calibration", *GAS.values()]))] * 3
        self.analyst.upload(f"{url}import/", "analyses.csv", "\n".join([header, *rows]).encode())
        self.analyst.post(f"{url}exclude/", analysis=1, reason="The line was not yet purged.")
        composition = "\n".join(f"{name}\t{amount}\t{amount / 100:.3f}" for name, amount in GAS.items())
        certified = {"code": "CAL-TRIAL", "kind": "calibration", "composition": composition, "basis": "mol"}
        standard = self.analyst.upload("standards/", "certificate.txt", composition.encode(), **certified)["id"]
        areas = "component,area\n" + "".join(f"{name},{amount * 1000:.0f}\n" for name, amount in GAS.items())
        run = self.analyst.upload("runs/", "trial.csv", areas.encode(), instrument="TRIAL-1", material=standard)["id"]
        self._let_jobs_finish()
        self.analyst.post(f"{url}add-runs/", injections=[self._find("injections/", run=run)], **BLOCK)
        self.supervisor.sign(f"standards/{standard}/recall/", reason="Its valve leaked.")
        self.analyst.post(f"{url}follow/", stream="1", **BLOCK)
        self.waiting["evaluation"] = evaluation

    def _recall_of_a_certified_result(self):
        result = self._result_of("Rail tanker 31, propane")
        self.supervisor.sign(f"results/{result}/approve/")
        self._let_jobs_finish()
        calibration = self._find("calibrations/", setup=self._setup_of("GC-2"))
        self.supervisor.sign(f"calibrations/{calibration}/void/", reason="The standard's line had a leak.")
        self.waiting |= {"in_doubt": result, "recall": self._find("recalls/", calibration=calibration)}

    def leave_work_waiting(self):
        """While no job is run. The answer names the records that wait."""
        yesterday = (datetime.now(UTC) - timedelta(days=1)).isoformat()
        sample = self._find("samples/", reference="Road tanker 7, propane")
        run = self.analyst.upload("runs/", "tanker-7.csv", PROPANE_PEAKS, instrument="GC-1", sample=sample)
        self.analyst.upload("runs/", *_cycle(2), instrument="TRIAL-1")
        self.analyst.upload("runs/", *_cycle(13), instrument="ONLINE-1")
        self.analyst.post(f"sulphur-sequences/{self._find('sulphur-sequences/')}/recalculate/")
        self.supervisor.post(f"recalls/{self.waiting['recall']}/preview/")
        self.analyst.post(
            f"method-setups/{self._setup_of('GC-3')}/injection-conditions/", since=yesterday, conditions={}
        )
        previewed = self._find("reprocessing/", status="previewed")
        self.supervisor.post("reprocessing/", setup=self._setup_of("NG-1"), since="2000-01-01T00:00Z")
        current = self._find("certificates/", sample=self._find("samples/", reference="Cargo 114, propane"))
        unprinted = self.supervisor.sign(f"certificates/{current}/amend/", reason="The client asked for the logo.")
        return self.waiting | {
            "draft": self._result_of("Refinery C4 stream"),
            "submitted": self._result_of("Sphere 2, butane"),
            "run": run["id"],
            "reprocessing": previewed,
            "unprinted": unprinted["id"],
            "settings": self._find("method-versions/", status="proposed"),
        }
