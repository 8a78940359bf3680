"""Fixtures for tests of the lab. They live in tests/support/, one module for each kind."""

from tests.support.browser import *  # noqa: F403
from tests.support.bucket import *  # noqa: F403
from tests.support.lab import *  # noqa: F403
from tests.support.servers import *  # noqa: F403
from tests.support.verified import *  # noqa: F403
