"""The agent's three calls to the lab, and what each answer means for a file."""

import re
from typing import Any
from urllib.parse import quote

import httpx

from analysis import __version__
from analysis.errors import InputError
from instruments.acquisition.problems import printable


class Away(Exception):
    """Nothing can be sent for now, through no fault of the file."""


class Failed(Away):
    """The call broke off or the lab failed on it, which may be this file's doing."""


class Refused(Exception):
    """The lab will not take this file."""


class RefusedForGood(Refused):
    """The lab has these bytes as something else, and asking again will not change that."""


class Lab:
    def __init__(self, url: str, instrument: str, token: str) -> None:
        self.url = url.strip().rstrip("/").removesuffix("/api/v1")
        self.instrument = instrument
        try:
            base = httpx.URL(f"{self.url}/api/v1/")
        except httpx.InvalidURL:
            base = httpx.URL()
        if base.scheme not in ("http", "https") or not base.host or base.userinfo or (base.port or 0) > 65_535:
            raise InputError("--url takes the lab's address as a browser shows it, such as http://lab-pc:8000.")
        if not instrument.strip():
            raise InputError("--instrument takes the instrument's code in the lab, such as GC-1.")
        if not re.fullmatch(r"[!-~]+", token):
            raise InputError("Set GASLIMS_TOKEN to an API token that may upload. `gaslims token USER` prints one.")
        self._client = httpx.Client(
            base_url=base,
            headers={"Authorization": f"Bearer {token}", "User-Agent": f"gaslims-agent/{__version__}"},
            timeout=httpx.Timeout(60, connect=5),
            trust_env=base.host not in ("localhost", "127.0.0.1", "::1"),  # A proxy cannot reach this PC's loopback.
        )

    def close(self) -> None:
        self._client.close()

    def upload(self, data: bytes, name: str, supersedes: str | None) -> None:
        fields = {"instrument": self.instrument} | ({"supersedes": supersedes} if supersedes else {})
        response = self._post("runs/", data=fields, files={"file": (name, data, "application/octet-stream")})
        if "id" not in _body(response):  # A proxy's log-in page says 200 too.
            raise Away(f"{self.url} answered, but not as a gaslims lab does. Check --url.")

    def tell(self, subject: str, body: dict[str, Any]) -> None:
        """`subject` is heartbeat or live."""
        self._post(f"instruments/{quote(self.instrument, safe='')}/{subject}/", json=body, timeout=5)

    def _post(self, path: str, **arguments: Any) -> httpx.Response:
        try:
            response = self._client.post(path, **arguments)
        except (httpx.ConnectError, httpx.ConnectTimeout) as error:
            raise Away(f"The lab at {self.url} cannot be reached ({error}).") from error
        except httpx.HTTPError as error:
            raise Failed(f"The connection to the lab broke off ({type(error).__name__}).") from error
        if response.is_success:
            return response
        status, fault = response.status_code, _body(response).get("error")
        said = printable(str(fault.get("message", "")))[:300] if isinstance(fault, dict) else ""
        if said and status == 409:
            raise RefusedForGood(said)
        if status == 413 or (said and status in (400, 415, 422)):
            raise Refused(said or "It is larger than the server allows.")
        if status in (401, 403):
            raise Away(f"The lab does not accept GASLIMS_TOKEN for {self.instrument} ({status}). {said}".strip())
        if status == 500:
            raise Failed(f"The lab failed with error 500. {said}".strip())
        hint = said or ("Check --url and --instrument." if status < 429 else "")
        raise Away(f"The lab at {self.url} answered {status} {response.reason_phrase}. {hint}".strip())


def _body(response: httpx.Response) -> dict[str, Any]:
    try:
        body = response.json()
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}
