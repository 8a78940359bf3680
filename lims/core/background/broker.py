"""Jobs on many machines: Celery carries the message that a queue has work."""

import logging

from celery import Celery
from django.conf import settings

logger = logging.getLogger(__name__)
# A process that a large file has swollen past this is replaced after its slice of work.
MAX_MEMORY_KIB = 280_000
WORK = "gaslims.work"

app = Celery("gaslims", broker=settings.REDIS_URL, fixups=[])
app.conf.update(
    task_acks_late=True,
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    worker_hijack_root_logger=False,
    worker_enable_remote_control=False,
    worker_max_memory_per_child=MAX_MEMORY_KIB,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    broker_transport_options={"socket_connect_timeout": 1, "socket_timeout": 5, "max_retries": 0},
)


def send(queue: str) -> bool:
    try:
        app.send_task(WORK, [str(queue)], queue=str(queue), retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("The broker does not answer, so the %s queue waits for it: %s", queue, error)
        return False
    return True
