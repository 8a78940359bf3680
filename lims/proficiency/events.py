from lims.core.events import Event


class ScoreEvent(Event):
    ENTERED = "proficiencyscore.entered"
    REPLACED = "proficiencyscore.replaced"
    WITHDRAWN = "proficiencyscore.withdrawn"


class ProficiencyInvestigationEvent(Event):
    OPENED = "proficiencyinvestigation.opened"
    WIDENED = "proficiencyinvestigation.widened"
    CLOSED = "proficiencyinvestigation.closed"
