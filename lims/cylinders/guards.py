from lims.core.guards import Guard
from lims.cylinders.models import Cylinder

MAY_FINISH_WITHOUT_NOTE = Guard[Cylinder]("Mark a cylinder analysed or emptied, with no note")
