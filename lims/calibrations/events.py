from lims.core.events import Event


class CalibrationEvent(Event):
    VOIDED = "calibration.voided"
    ACCEPTED = "calibration.accepted"


class InjectionConditionsEvent(Event):
    CREATED = "injectionconditions.created"


class SampleFactsEvent(Event):
    CREATED = "samplefacts.created"
