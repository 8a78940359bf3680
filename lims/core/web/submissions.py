"""A form that is sent twice, by a double click, a reload or Back, acts once.

Each form that is opened gets an id. That id with the same entries is one submission, and with others a new one.
"""

import hashlib
import secrets
import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils import timezone
from django.utils.datastructures import MultiValueDict

from lims.core.access import PageRequest
from lims.core.db import writing
from lims.core.errors import Conflict
from lims.core.fields import digest
from lims.core.models import KeptAnswer

KEPT_FOR = timedelta(days=7)
WAIT_FOR_TWIN_S = 30.0
_POLL_S = 0.1
_AT_WORK, _DONE = 102, 302


def _content(value: Any) -> Any:
    if isinstance(value, UploadedFile):
        sha256 = hashlib.sha256()
        for chunk in value.chunks():
            sha256.update(chunk)
        value.seek(0)
        return [value.name, sha256.hexdigest()]
    return value


def _passwords(form_class: Any) -> set[str]:
    return {name for name, field in form_class.base_fields.items() if isinstance(field.widget, forms.PasswordInput)}


def entries(given: Mapping[str, Any], form_class: Any) -> list[list[Any]]:
    """What was sent, for a digest. Without passwords: even a hash of one would let it be guessed."""
    return [
        [name, [_content(value) for value in given.getlist(name)] if isinstance(given, MultiValueDict) else given[name]]
        for name in sorted(set(given) - _passwords(form_class))
    ]


def forget_old_answers() -> None:
    KeptAnswer.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()


def form_id(request: PageRequest) -> str:
    """A form that comes back with errors keeps its id."""
    return request.POST.get("form_id") or secrets.token_urlsafe(16)


@dataclass(frozen=True)
class Receipt:
    """What came of a submission: where it leads, and its blocks as HTML if it showed any."""

    url: str
    message: str = ""
    html: str = ""


def _owner(request: PageRequest) -> str:
    return digest([request.user.pk, request.path_info])


def receipt_of(request: PageRequest, key: str) -> Receipt | None:
    """Only for the user who sent it."""
    done = KeptAnswer.objects.filter(request=_owner(request), status=_DONE)
    kept = done.filter(key=key).first() if key.isalnum() else None
    return Receipt(**kept.body) if kept else None


class Submission:
    """It is claimed in a short transaction of its own, so a slow action still does its work outside the write lock."""

    def __init__(self, request: PageRequest, form_class: Any) -> None:
        # Back fetches the form again with a later revision. But only that tells one new password from the next.
        ignored = {"csrfmiddlewaretoken", "form_id"} | (set() if _passwords(form_class) else {"revision"})
        typed = [entry for entry in entries(request.POST, form_class) if entry[0] not in ignored]
        self._owner = _owner(request)
        self.key = digest([self._owner, form_id(request), typed, entries(request.FILES, form_class)])
        self._row = KeptAnswer.objects.filter(key=self.key)

    def claim(self) -> Receipt | None:
        """None if this request is the one to act. Otherwise what came of the first, for which it waits."""
        deadline = time.monotonic() + WAIT_FOR_TWIN_S
        kept = self._claim()
        while kept and kept.status == _AT_WORK:
            if time.monotonic() >= deadline:
                raise Conflict(
                    "This form was sent already, and has not been answered yet. "
                    "Look whether it was saved before you fill it in again."
                )
            time.sleep(_POLL_S)
            kept = self._row.first() or self._claim()  # The first may have been refused.
        return Receipt(**kept.body) if kept else None

    @writing()
    def _claim(self) -> KeptAnswer | None:
        forget_old_answers()
        if twin := self._row.first():
            return twin
        KeptAnswer.objects.create(key=self.key, request=self._owner, status=_AT_WORK, headers={}, body={})
        return None

    @writing()
    def keep(self, receipt: Receipt) -> None:
        self._row.update(status=_DONE, body=asdict(receipt))

    @writing()
    def release(self) -> None:
        """It was refused, so it may be sent again."""
        self._row.delete()
