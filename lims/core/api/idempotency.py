"""Idempotency keys. An answer is kept in its action's own transaction, so after a crash there is both or neither."""

from collections.abc import Callable
from typing import Any

from django.utils import timezone
from rest_framework.response import Response

from analysis.errors import InputError
from lims.core.api.errors import KeyReused
from lims.core.db import writing
from lims.core.fields import digest
from lims.core.models import KeptAnswer
from lims.core.web.submissions import KEPT_FOR, entries, forget_old_answers

HEADER = "Idempotency-Key"
MAX_KEY_LENGTH = 255


class Attempt:
    """A request that has a key. Only a success is kept, since a refusal changes nothing."""

    def __init__(self, request: Any, form_class: Any) -> None:
        key = request.headers[HEADER]
        if len(key) > MAX_KEY_LENGTH:
            raise InputError(f"An {HEADER} has at most {MAX_KEY_LENGTH} characters.")
        # One user's agents must not get each other's answers.
        owner = [request.user.pk, request.auth.instrument] if request.auth.instrument else request.user.pk
        self.key = digest([owner, key])
        self.request = digest([request.method, request.path_info, entries(request.data, form_class)])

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
        forget_old_answers()
        KeptAnswer.objects.create(
            key=self.key,
            request=self.request,
            status=response.status_code,
            headers={"ETag": response["ETag"]} if "ETag" in response else {},
            body={name: None if name == "secret" else value for name, value in response.data.items()},
        )
        return response
