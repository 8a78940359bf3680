"""The matrix of people and methods, and what enforcement stops."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode

from lims.accounts.models import User
from lims.competence import selectors
from lims.competence.models import Authorisation, Duty
from lims.core.documents.blocks import Badge, Block, Include, Table, Text
from lims.core.roles import SUPERVISORS
from lims.methods.models import all_tests, short_title

_STANDING = ("ended", "expired", "future", "valid")


def _badge(held: Authorisation, is_expiring: bool) -> Badge:
    duty = held.get_duty_display()
    if held.status == "valid":
        return Badge(
            f"{duty} until {held.valid_until}" if held.valid_until else duty, "warn" if is_expiring else "good"
        )
    if held.status == "future":
        return Badge(f"{duty} from {held.valid_from}", "busy")
    return Badge(f"{duty}: {held.status}", "bad" if held.status == "expired" else "quiet")


def _rank(held: Authorisation) -> tuple[int, str]:
    """Of several, the matrix shows the one that counts, and of those the one that lasts longest."""
    return _STANDING.index(held.status), str(held.valid_until or "9999")


def matrix(viewer: User) -> Block:
    people, everything = list(selectors.people()), Authorisation.objects.all()
    expiring = set(selectors.expiring(everything).values_list("pk", flat=True))
    held = defaultdict(list)
    for each in everything.defer("evidence"):
        held[each.user_id, each.method, each.duty].append(each)

    def cell(person: User, method: str) -> dict[str, Any]:
        shown = [max(found, key=_rank) for duty in Duty if (found := held.get((person.pk, method, duty)))]
        grant = f"{reverse('authorisation-grant')}?{urlencode({'user': str(person.pk), 'methods': method})}"
        return {
            "person": person,
            "held": [(each.get_absolute_url(), _badge(each, each.pk in expiring)) for each in shown],
            "grant": grant if viewer.role in SUPERVISORS else "",
        }

    rows = [(short_title(method), [cell(person, method) for person in people]) for method in all_tests()]
    return Include("competence/matrix.html", {"people": people, "rows": rows})


def preview(*_: Any) -> Sequence[Block]:
    stopped, uncovered = selectors.preview()
    verb = "is" if selectors.is_enforced() else "would be"
    if not stopped and not uncovered:
        return [Text(f"Nobody who signed a result in the last {selectors.RECENT_DAYS} days {verb} stopped.", "good")]
    blocks: list[Block] = [
        Text(
            f"Nobody is authorised to {each.duty} {short_title(each.method)}, which has "
            f"{each.tests} {'test' if each.tests == 1 else 'tests'} waiting.",
            "bad",
        )
        for each in uncovered
    ]
    rows = [(str(each.user), f"{each.duty.capitalize()} {short_title(each.method)}", each.results) for each in stopped]
    heads = ("Person", "Is not authorised to", f"Results signed in {selectors.RECENT_DAYS} days")
    return [*blocks, Table(heads, rows)] if rows else blocks
