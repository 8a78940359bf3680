from lims.core.events import Event


class ResultEvent(Event):
    CALCULATED = "result.calculated"
    SUBMITTED = "result.submitted"
    APPROVED = "result.approved"
    REJECTED = "result.rejected"
    SUPERSEDED = "result.superseded"


class DoubtEvent(Event):
    CLEARED = "doubt.cleared"
    RAISED = "doubt.raised"
