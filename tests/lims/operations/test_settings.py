import re
import runpy

import pytest

from analysis.errors import InputError
from tests.support.servers import ROOT

SETTINGS = ROOT / "lims/settings.py"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("GASLIMS_LOG_FORMAT", "jsno"),
        ("GASLIMS_HTTPS", "ture"),
        ("GASLIMS_API_RATE", "-1"),
        ("DATABASE_URL", "lab:hidden@db/lab"),
        ("DATABASE_URL", "postgres://lab:hidden@db:port/lab"),
        ("EMAIL_URL", "smpt://lab:hidden@mail"),
    ],
)
def test_a_misspelt_setting_is_named_and_never_quoted(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(InputError, match=f"^{name} must be") as refusal:
        runpy.run_path(SETTINGS)
    assert "hidden" not in str(refusal.value)


def test_behind_tls_both_cookies_are_this_hosts_alone(monkeypatch):
    monkeypatch.setenv("GASLIMS_HTTPS", "True")
    monkeypatch.setenv("GASLIMS_API_RATE", "")
    found = runpy.run_path(SETTINGS)
    for cookie in ("SESSION", "CSRF"):
        assert found[f"{cookie}_COOKIE_NAME"].startswith("__Host-") and found[f"{cookie}_COOKIE_SECURE"]


def test_the_manual_lists_every_variable_and_no_other():
    def named(*paths):
        text = "".join((ROOT / path).read_text(encoding="utf-8") for path in paths)
        return set(re.findall(r"\b(?:GASLIMS_\w+|(?:DATABASE|REDIS|EMAIL)_URL)\b", text))

    assert named("docs/administration.md") == named(SETTINGS, "lims/home.py", "docker-compose.yml")
