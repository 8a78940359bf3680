"""The file store in S3, against moto's server on loopback."""

import pytest

from lims.core import files
from lims.core.models import StoredFile
from lims.operations.fonts import fetch_fonts
from lims.operations.verification import verify_lab
from tests.support.lab import as_upload, body, pdf_text
from tests.support.servers import free_port


def use(settings, endpoint):
    options = {"bucket_name": "lab", "endpoint_url": endpoint, "location": "site"}
    default = {"BACKEND": "lims.core.bucket.BucketStorage", "OPTIONS": options}
    settings.STORAGES = {**settings.STORAGES, "default": default}


@pytest.mark.tampers
def test_a_lab_works_from_a_bucket_and_verify_names_an_object_that_is_lost(lab, bucket, settings):
    use(settings, bucket.meta.client.meta.endpoint_url)
    result = lab.approve(lab.result(name="cargo.cdf"))
    lab.work()
    certificate = lab.api().get(f"/api/v1/samples/{result.sample_id}/certificate/")
    assert result.sample.number in pdf_text(body(certificate))
    assert len(list(bucket.objects.all())) == StoredFile.objects.count() == 3
    assert list(verify_lab()) == []
    raw, key = files.load(result.pins["files"][0]), f"site/{files.storage_name(result.pins['files'][0])}"
    bucket.Object(key).delete()
    (finding,) = verify_lab()
    assert "cargo.cdf" in finding.text and "is missing" in finding.text
    bucket.put_object(Key=key, Body=b"Something else")
    lab.upload(result.sample, raw)
    assert list(verify_lab()) == []


def test_fonts_in_the_bucket_reach_each_machine(bucket, settings, tmp_path):
    use(settings, bucket.meta.client.meta.endpoint_url)
    settings.DATA_DIR = tmp_path
    bucket.put_object(Key="site/fonts/own.ttf", Body=b"glyphs")
    fetch_fonts()
    assert (tmp_path / "fonts" / "own.ttf").read_bytes() == b"glyphs"


def test_an_upload_is_refused_while_the_bucket_does_not_answer(lab, bucket, settings):
    use(settings, f"http://127.0.0.1:{free_port()}")
    api = lab.api()
    api.raise_request_exception = False
    answer = api.post("/api/v1/runs/", {"instrument": "GC-1", "file": as_upload("a.csv", "1")}, format="multipart")
    assert (answer.status_code, "file store does not answer" in answer.text) == (503, True)
    assert not StoredFile.objects.exists()
