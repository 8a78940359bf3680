from analysis.methods.typed import KEY
from lims.accounts.models import User
from lims.core.guards import Guard
from lims.results.guards import MAY_PERFORM
from lims.samples.models import Sample, SampleTest

MAY_TYPE_RESULTS = Guard[Sample]("Type a sample's results")


@MAY_TYPE_RESULTS.condition
def may_perform_the_test(sample: Sample, by: User) -> None:
    """Typing adds the test to a sample that lacks it, so it is asked of one that is not saved."""
    MAY_PERFORM.require(SampleTest(sample=sample, method=KEY), by)
