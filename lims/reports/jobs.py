from lims.core.background.queue import job
from lims.core.db import writing
from lims.core.notifications import notify
from lims.core.roles import SUPERVISORS
from lims.reports import layout, services
from lims.reports.models import Certificate


@job("certificate.settle", about=Certificate)
@writing()
def settle(certificate: int) -> None:
    """After an upgrade, for one whose sample changed its client under release 0.1.0. A migration writes no trail."""
    found = Certificate.objects.get(pk=certificate)
    if found.is_current and found.names_the_samples_client and layout.names_another_client(found):
        notify(SUPERVISORS, f"{found}: {layout.NAMES_ANOTHER} Amend it to give them one that does not.", found)
    services.follow_client(found.sample)
