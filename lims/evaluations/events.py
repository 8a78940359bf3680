from lims.core.events import Event


class EvaluationReportEvent(Event):
    SUPERSEDED = "evaluationreport.superseded"
    VOIDED = "evaluationreport.voided"
    FAILED = "evaluationreport.failed"
    ISSUED = "evaluationreport.issued"
    DOUBTED = "evaluationreport.doubted"


class EvaluationEvent(Event):
    DATA_ADDED = "evaluation.data_added"
    DATA_WITHDRAWN = "evaluation.data_withdrawn"
    ANALYSIS_EXCLUDED = "evaluation.analysis_excluded"
    ANALYSIS_RESTORED = "evaluation.analysis_restored"
    FOLLOWING_STARTED = "evaluation.following_started"
    FOLLOWING_ENDED = "evaluation.following_ended"
    CLOSED = "evaluation.closed"
    REOPENED = "evaluation.reopened"
    VOIDED = "evaluation.voided"
    PLAN_CHANGED = "evaluation.plan_changed"
    FACILITY_RECORDED = "evaluation.facility_recorded"
    LOCKED = "evaluation.locked"
