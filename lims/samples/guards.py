from lims.core.guards import Guard
from lims.samples.models import Sample, SampleTest

MAY_CHANGE_CLIENT = Guard[Sample]("Change a sample's client")
MAY_CHANGE_SPECIFICATION = Guard[Sample]("Change a sample's specification")
MAY_CLOSE = Guard[Sample]("Cancel or reject a sample")
MAY_CANCEL_TEST = Guard[SampleTest]("Cancel a test")
