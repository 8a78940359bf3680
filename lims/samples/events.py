from lims.core.events import Event


class SampleEvent(Event):
    REGISTERED = "sample.registered"
    RECEIVED = "sample.received"
    CHANGED = "sample.changed"
    REJECTED = "sample.rejected"
    CANCELLED = "sample.cancelled"
    FACTS_STATED = "sample.facts_stated"
    EMPTIED = "sample.emptied"


class SampleTestEvent(Event):
    RETEST_ORDERED = "sampletest.retest_ordered"
    REGISTERED = "sampletest.registered"
    CREATED = "sampletest.created"
    CHANGED = "sampletest.changed"
    CANCELLED = "sampletest.cancelled"
