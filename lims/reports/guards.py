from lims.core.guards import Guard
from lims.reports.models import Certificate

MAY_AMEND = Guard[Certificate]("Amend a certificate")
