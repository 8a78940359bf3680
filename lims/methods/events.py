from lims.core.events import Event


class SetupEvent(Event):
    QC_FREQUENCY_SET = "setup.qc_frequency_set"
    CONDITIONS_RECORDED = "setup.conditions_recorded"


class TableEvent(Event):
    CONFIRMED = "table.confirmed"


class TestDefinitionEvent(Event):
    CHANGE_PROPOSED = "testdefinition.change_proposed"
