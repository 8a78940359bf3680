"""Actions and panels that many resources have."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from django.db.models import Model
from django.forms import ModelForm
from django.http import FileResponse, HttpRequest, JsonResponse

from lims.core import files, records, versions
from lims.core.base import Version
from lims.core.documents.blocks import Badge, Block, Text
from lims.core.fields import as_json
from lims.core.roles import MANAGERS, STAFF, SUPERVISORS, Roles
from lims.core.web import history
from lims.core.web.forms import ReasonForm, SignatureForm
from lims.core.web.listing import table_of, with_more
from lims.core.web.resource import Action, Column, Download, Outcome, Panel, Resource

if TYPE_CHECKING:
    from lims.accounts.models import User

PANEL_ROWS = 25
SIGNATURES = Panel("Signatures", history.signatures, side=True)
ACCEPTED_BY = Column(
    "Accepted by",
    lambda version: (
        [version.accepted_by, Badge("Own proposal", "warn")] if version.is_self_accepted else version.accepted_by
    ),
)
# What the API gives of every version.
VERSION_FIELDS = ("number", "status", "reason", "created_by", "created_at", "accepted_by", "accepted_at")


def new_action(form: type[ModelForm], roles: Roles = MANAGERS, **options: Any) -> Action:
    """Create a record from its form's fields, where no rule needs a service of its own."""
    model = form._meta.model

    def create(*, by: "User", **fields: Any) -> Model:
        return records.create(model(**fields), by=by)

    label = f"Add {model._meta.verbose_name}"
    return Action("new", label, options.pop("run", create), form, roles, on_list=True, primary=True, **options)


def edit_action(form: type[ModelForm], roles: Roles = MANAGERS, **options: Any) -> Action:
    """Change a record's fields. A `reason` field in the form goes to the trail."""
    return Action("edit", "Edit", options.pop("run", records.update), form, roles, **options)


def return_to_record(service: Callable[..., Model]) -> Callable[..., Outcome]:
    """For a service that adds an entry to a record: the browser stays on that record's page."""
    return lambda record, **fields: Outcome(service(record, **fields), url=record.get_absolute_url())


def signing(version: Version, user: "User") -> list[Block]:
    """What accepting it would mean."""
    meaning = versions.meaning(version, user)
    return [Text(f"Your signature means: {meaning.lower()}.", None if meaning == versions.ACCEPTED else "warn")]


def version_actions(
    accept: Callable[..., Any] = versions.accept, form: Any = SignatureForm, **options: Any
) -> list[Action]:
    """`form` and `options` are those of accepting."""

    def is_proposed(version: Version) -> bool:
        return version.status == Version.Status.PROPOSED

    options.setdefault("intro", signing)
    return [
        Action("accept", "Accept", accept, form, SUPERVISORS, when=is_proposed, primary=True, **options),
        Action("reject", "Reject", versions.reject, ReasonForm, SUPERVISORS, when=is_proposed),
    ]


def json_download(name: str, content: Callable[[Any], Any], **options: Any) -> Download:
    """For programs: what a record's page works out."""

    def respond(record: Model, _: HttpRequest) -> JsonResponse:
        return JsonResponse(as_json(content(record)))

    return Download(name, "", respond, "application/json", **options)


def file_download(label: str, name: str = "name") -> Download:
    """A record's `file` as it came in, called what its field `name` says."""

    def respond(record: Any, _: HttpRequest) -> FileResponse:
        return files.attachment(files.load(record.file_id), getattr(record, name))

    return Download("file", label, respond, when=lambda record: record.file_id is not None)


def related_panel(title: str, resource: Resource, field: str, *, empty: str = "", **options: Any) -> Panel:
    """The rows of `resource` whose foreign key `field` is this record. `field` must be among its filters."""

    def content(record: Model, user: "User") -> list[Block]:
        rows = resource.rows(user).filter(**{field: record})
        table = table_of(resource, rows, user, without=[field], limit=PANEL_ROWS, empty=empty)
        return with_more(table, PANEL_ROWS, f"{resource.url()}?{field}={record.pk}") if table.rows or empty else []

    return Panel(title, content, **{"roles": resource.roles & STAFF, **options})
