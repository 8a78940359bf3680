from lims.core.events import Event


class QcImportEvent(Event):
    WITHDRAWN = "qcimport.withdrawn"


class InvestigationEvent(Event):
    OPENED = "investigation.opened"
    CLOSED = "investigation.closed"


class ControlChartEvent(Event):
    JUDGED_IN_HINDSIGHT = "controlchart.judged_in_hindsight"
    RESULTS_GATHERED = "controlchart.results_gathered"
    RETIRED = "controlchart.retired"
    POINTS_EXCLUDED = "controlchart.points_excluded"


class QcPointEvent(Event):
    SUPERSEDED = "qcpoint.superseded"
    WITHDRAWN = "qcpoint.withdrawn"
    EXCLUDED = "qcpoint.excluded"
    RESTORED = "qcpoint.restored"


class StandardVerificationEvent(Event):
    SUPERSEDED = "standardverification.superseded"
