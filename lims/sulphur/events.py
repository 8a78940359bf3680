from lims.core.events import Event


class SequenceEvent(Event):
    VERSION_SAVED = "sequence.version_saved"
    FINISHED = "sequence.finished"
    VOIDED = "sequence.voided"
