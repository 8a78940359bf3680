from lims.core.web.forms import RecordForm
from lims.integrations.models import StreamRoute


class RouteForm(RecordForm):
    class Meta:
        model = StreamRoute
        fields = ["point", "stream", "since"]
