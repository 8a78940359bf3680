"""The way from an empty lab to its first certificate."""

from dataclasses import dataclass

from django.urls import reverse

from analysis.methods.defined.method import BENCH
from lims.accounts.models import User
from lims.core.documents.blocks import Block, Buttons, Link, Text
from lims.core.models import Lab
from lims.core.roles import ADMINISTRATORS, MANAGERS, STAFF, SUPERVISORS, Role, Roles
from lims.equipment.models import Instrument
from lims.methods.models import MethodVersion, Setup
from lims.reports.models import Certificate
from lims.results.models import Result
from lims.runs.models import Injection, Integration
from lims.samples.models import Sample
from lims.standards.models import Standard


@dataclass(frozen=True)
class Task:
    """`url` is empty where the user's role cannot do it."""

    title: str
    text: str
    is_done: bool
    url: str
    who: str


def _latest_integration(standard: Standard) -> Integration | None:
    injection = standard.injections.filter(status=Injection.Status.ASSIGNED).last()
    return injection.integrations.defer("values").last() if injection else None


def offer_peaks(standard: Standard, _: User) -> list[Block]:
    """On a standard's page: the way to the peaks of its latest run."""
    integration = _latest_integration(standard)
    if integration is None:
        return []
    text = Text(f"The latest is {integration.injection}. Its peaks can teach the method its retention times.")
    return [text, Buttons([Link("Confirm its peaks", integration.get_absolute_url())])]


def how_to_confirm(integration: Integration, _: User) -> list[Block]:
    """On the page of a standard's peaks, while its method has only the settings that it started with."""
    if not (integration.injection.material_id and integration.is_latest and integration.setup.current.number == 1):
        return []
    text = "Check each peak's name, and correct any with “Name peaks”. Then “Propose for the method” keeps their times."
    return [Text(text, "busy")]


def _peaks_url() -> str:
    """The next page on the way from no standard to its peaks."""
    standard = Standard.objects.last()
    found = standard and (_latest_integration(standard) or standard)
    return found.get_absolute_url() if found else reverse("standard-new")


def checklist(lab: Lab, user: User) -> list[Task]:
    """Nothing, once the lab has issued a certificate."""
    if user.role not in STAFF or Certificate.objects.exists():
        return []

    def task(title: str, text: str, is_done: object, url: str, roles: Roles = STAFF) -> Task:
        who = "" if user.role in roles else " or ".join(role for role in Role if role in roles)
        return Task(title, text, bool(is_done), "" if who else url, who)

    instrument, sample = Instrument.objects.exclude(kind=BENCH).first(), Sample.objects.last()
    result = Result.objects.exclude(sample=None).only("status").last()
    later = MethodVersion.objects.filter(number__gt=1).exclude(setup__instrument__kind=BENCH)
    changed = later.exclude(status=MethodVersion.Status.REJECTED).last()
    peaks = [
        task(
            "Confirm a standard's peaks",
            "Add a standard and drop its chromatogram on it. Check the peaks' names, and propose their times for the "
            "method. Skip this and the next if your files name their peaks.",
            changed,
            _peaks_url(),
        ),
        task(
            "Accept the method's new times",
            "A change to a method counts once a supervisor has signed it.",
            changed and changed.status == MethodVersion.Status.ACCEPTED,
            changed.get_absolute_url() if changed else reverse("setup-list"),
            SUPERVISORS,
        ),
    ]
    return [
        task(
            "Describe the lab",
            "Its address, logo, time zone and units head every certificate.",
            lab.address or lab.logo_id,
            reverse("lab-edit", args=[lab.pk]),
            ADMINISTRATORS,
        ),
        task(
            "Add the people",
            "Nobody approves their own work, so a certificate needs a supervisor besides you.",
            User.objects.filter(role=Role.SUPERVISOR, is_active=True).exists(),
            reverse("user-new"),
            ADMINISTRATORS,
        ),
        task("Add an instrument", "A code such as GC-1 is enough.", instrument, reverse("instrument-new"), MANAGERS),
        task(
            "Give it a method",
            "It starts with the standard's own factors and typical retention times.",
            Setup.objects.exclude(instrument__kind=BENCH).exists(),
            f"{reverse('setup-new')}?instrument={instrument.pk if instrument else ''}",
            MANAGERS,
        ),
        *(peaks if changed or not result else []),
        task(
            "Register a sample and drop its file on it",
            "A trace, a peak table or a data system's own file.",
            result,
            sample.get_absolute_url() if sample else reverse("sample-new"),
        ),
        task(
            "Review and submit its result",
            "Your password is your signature.",
            result and result.status == Result.Status.SUBMITTED,
            result.get_absolute_url() if result else reverse("result-list"),
        ),
        task("Approve it", "The certificate is issued at once.", False, reverse("result-approve-many"), SUPERVISORS),
    ]
