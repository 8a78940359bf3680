"""`gaslims`, with two more kinds of job that a test can steer: python -m tests.support.probe worker"""

import os
import signal
import time
from datetime import timedelta
from pathlib import Path

from lims.cli import main
from lims.cli.lab import load_django

if __name__ == "__main__":
    load_django(None)
    from lims.core.background.queue import job
    from lims.core.workers import celery_worker as worker
    from lims.core.workers import execution

    execution.LEASE, worker.SWEEP_S = timedelta(seconds=2), 0.5

    @job("probe.wait")
    def wait(until):
        while not Path(until).exists():
            time.sleep(0.1)

    @job("probe.die")
    def die():
        os.kill(os.getpid(), signal.SIGKILL)

    main()
