"""Idempotency keys. An answer is kept in its action's own transaction, so after a crash there is both or neither."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils import timezone
from rest_framework.response import Response

from analysis.errors import InputError
from lims.core.api.errors import KeyReused
from lims.core.db import writing
from lims.core.fields import digest
from lims.core.models import KeptAnswer

HEADER = "Idempotency-Key"
MAX_KEY_LENGTH = 255
KEPT_FOR = timedelta(days=7)


def _content(value: Any) -> Any:
    if isinstance(value, UploadedFile):
        sha256 = hashlib.sha256()
        for chunk in value.chunks():
            sha256.update(chunk)
        value.seek(0)
        return [value.name, sha256.hexdigest()]
    return value


def _fingerprint(request: Any, form_class: Any) -> str:
    """Without passwords: even a hash of one would let it be guessed."""
    hidden = {name for name, field in form_class.base_fields.items() if isinstance(field.widget, forms.PasswordInput)}
    given = request.data
    body = [
        [name, [_content(value) for value in given.getlist(name)] if isinstance(given, QueryDict) else given[name]]
        for name in sorted(set(given) - hidden)
    ]
    return digest([request.method, request.path_info, body])


class Attempt:
    """A request that has a key. Only a success is kept, since a refusal changes nothing."""

    def __init__(self, request: Any, form_class: Any) -> None:
        key = request.headers[HEADER]
        if len(key) > MAX_KEY_LENGTH:
            raise InputError(f"An {HEADER} has at most {MAX_KEY_LENGTH} characters.")
        # One user's agents must not get each other's answers.
        owner = [request.user.pk, request.auth.instrument] if request.auth.instrument else request.user.pk
        self.key, self.request = digest([owner, key]), _fingerprint(request, form_class)

    def earlier_answer(self) -> Response | None:
        kept = KeptAnswer.objects.filter(key=self.key, at__gte=timezone.now() - KEPT_FOR).first()
        if kept is None:
            return None
        if kept.request != self.request:
            raise KeyReused
        return Response(kept.body, kept.status, headers={**kept.headers, "Idempotent-Replayed": "true"})

    @writing()
    def once(self, act: Callable[[], Response]) -> Response:
        """A twin that came at the same time waits for the lock, and then finds this one's answer."""
        if earlier := self.earlier_answer():
            return earlier
        response = act()
        KeptAnswer.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
        KeptAnswer.objects.create(
            key=self.key,
            request=self.request,
            status=response.status_code,
            headers={"ETag": response["ETag"]} if "ETag" in response else {},
            body={name: None if name == "secret" else value for name, value in response.data.items()},
        )
        return response
