from lims.accounts.models import User
from lims.calibrations.models import Calibration
from lims.core.guards import Guard
from lims.core.overrides import require_none_locked

MAY_ACCEPT = Guard[Calibration]("Accept a calibration")


@MAY_ACCEPT.condition
def its_failures_may_be_overridden(calibration: Calibration, by: User) -> None:
    require_none_locked(calibration, calibration.checks)
