"""The rate limit: a bucket for each token, in this process's memory, so that it costs no query."""

import threading
from time import monotonic
from typing import Any

from django.conf import settings
from rest_framework.throttling import BaseThrottle

BURST_S = 10  # After a pause, this many seconds' requests may come at once.
_buckets: dict[str, tuple[float, float]] = {}  # By a token's hash: the requests left, and when that was.
_lock = threading.Lock()


class TokenRate(BaseThrottle):
    def allow_request(self, request: Any, view: Any) -> bool:
        if not settings.API_RATE or request.auth is None:
            return True
        key, burst = request.auth.secret_hash, BURST_S * settings.API_RATE
        with _lock:
            now = monotonic()
            left, then = _buckets.get(key, (burst, now))
            left = min(burst, left + (now - then) * settings.API_RATE)
            _buckets[key] = (left - 1 if left >= 1 else left, now)
        self._wait_s = (1 - left) / settings.API_RATE
        return left >= 1

    def wait(self) -> float:
        return self._wait_s
