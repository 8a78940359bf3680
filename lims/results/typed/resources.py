from lims.core.web.resource import Action
from lims.results.models import Result
from lims.results.typed import services
from lims.results.typed.forms import TypedResultsForm
from lims.results.typed.guards import MAY_TYPE_RESULTS
from lims.samples.resources import SAMPLES

SAMPLES.add(
    Action(
        "type-results",
        "Type results",
        services.type_results,
        TypedResultsForm,
        when=lambda sample: sample.is_open,
        guard=MAY_TYPE_RESULTS,
        help="Results from other apparatus. They are submitted and approved like any other, and go on the certificate.",
        returns=Result,
        http_statuses=(201,),
        wide=True,
        makes_author=True,
    ),
)
