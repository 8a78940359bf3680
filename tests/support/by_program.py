"""The main job through the API of a running demo."""

from tests.support.lab import PASSWORD, chromatogram, pdf_text
from tests.support.servers import wait_for


def certify_a_sample(analyst, supervisor):
    sample = analyst.post("samples/", json={"reference": "By program", "methods": ["d2163"]}).json()
    upload = {"data": {"instrument": "GC-1", "sample": sample["id"]}, "files": {"file": ("run.cdf", chromatogram())}}
    run = analyst.post("runs/", **upload).json()
    wait_for(lambda: analyst.get(f"runs/{run['id']}/").json()["status"] == "done")
    (result,) = analyst.get("results/", params={"sample": sample["id"]}).json()["results"]
    analyst.post(f"results/{result['id']}/submit/", json={"password": PASSWORD}).raise_for_status()
    approved = supervisor.post(f"results/{result['id']}/approve/", json={"password": PASSWORD})
    assert approved.status_code == 200, approved.text
    assert sample["number"] in pdf_text(analyst.get(f"samples/{sample['id']}/certificate/").content)
