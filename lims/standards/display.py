"""A standard's state, certificate and pressure log, as blocks."""

from itertools import islice, zip_longest

from django.utils import timezone

from analysis.components import label
from lims.accounts.models import User
from lims.core import versions
from lims.core.documents.blocks import Block, Buttons, Facts, Include, Link, Table, Text
from lims.core.documents.cells import cell_text
from lims.core.documents.figures import RED, Figure, Rule, Series
from lims.core.pressures import from_kpa, lab_unit
from lims.core.web.common import signing
from lims.standards.models import SULPHUR_FIELDS, Standard, StandardCertificate

EXPIRY_NOTICE_DAYS = 30
_READINGS_SHOWN = 200
_MOST_COLUMNS, _WIDEST_COLUMN = 20, 30


def state(standard: Standard, _: User) -> list[Block]:
    blocks: list[Block] = []
    days_left = (standard.expires_on - timezone.localdate()).days if standard.expires_on else None
    if reason := standard.why_unusable(timezone.now()):
        blocks.append(Text(f"{reason} It cannot be used.", "warn" if standard.status == "uncertified" else "bad"))
    elif days_left is not None and days_left <= EXPIRY_NOTICE_DAYS:
        blocks.append(Text(f"{standard} expires on {cell_text(standard.expires_on)}. Order the next one.", "warn"))
    if waiting := standard.certificates.filter(status=StandardCertificate.Status.PROPOSED).order_by("number"):
        links = [Link(f"Review certificate, version {each.number}", each.get_absolute_url()) for each in waiting]
        blocks.append(Buttons(links))
    return blocks


def certified(certificate: StandardCertificate | None) -> list[Block]:
    if certificate is None:
        return []
    blocks: list[Block] = []
    if stated := certificate.stated:
        rows = [
            (label(id), f"{amount:.8g}", f"{stated.u95[id]:.4g}" if id in stated.u95 else "—")
            for id, amount in stated.amounts.items()
        ]
        columns = ("Component", stated.basis.unit.capitalize(), f"U (k = {certificate.coverage_factor:g})")
        blocks.append(Table(columns, [*rows, ("Total", f"{stated.total:.8g}", "")]))
    if facts := certificate.labelled(*SULPHUR_FIELDS):
        blocks.append(Facts(list(facts.items())))
    return blocks


def as_read(certificate: StandardCertificate, _: User) -> list[Block]:
    """For its reviewer: what was pasted, beside what was made of it."""
    remarks = [
        *(Text(warning, "warn") for warning in certificate.warnings),
        *(Text(note, "quiet") for note in certificate.reading_notes),
    ]
    if not certificate.pasted:
        return [*remarks, *certified(certificate)]
    sides = {"pasted": _aligned(certificate.pasted), "read": certified(certificate)}
    return [*remarks, Include("standards/reading.html", sides)]


def _aligned(pasted: str) -> str:
    """Cells that tabs part stand under their headings."""
    rows = [line.split("\t") for line in pasted.splitlines()]
    columns = zip_longest(*(row for row in rows if len(row) > 1), fillvalue="")
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in islice(columns, _MOST_COLUMNS)]
    return "\n".join(
        "  ".join(cell.ljust(widths[at]) if at < len(widths) else cell for at, cell in enumerate(row)).rstrip()
        for row in rows
    )


def before_accepting(certificate: StandardCertificate, user: User) -> list[Block]:
    return [*(Text(warning, "warn") for warning in certificate.warnings), *signing(certificate, user)]


def changes(certificate: StandardCertificate, _: User) -> list[Block]:
    previous = versions.last_accepted_before(certificate)
    if previous is None:
        return []
    old, new = previous.figures(), certificate.figures()
    rows = [(name, old.get(name), new.get(name)) for name in old | new if old.get(name) != new.get(name)]
    table = Table(("Figure", f"Version {previous.number}", "This version"), rows, "No figure changes.")
    if rows and certificate.status == certificate.Status.PROPOSED:
        return [Text("Accepting this puts in doubt every result that rests on the old figures.", "warn"), table]
    return [table]


def pressure_log(standard: Standard, _: User) -> list[Block]:
    newest = list(standard.pressures.select_related("created_by").order_by("-at", "-pk")[:_READINGS_SHOWN])
    if not newest:
        return []
    unit = f"{lab_unit()} gauge"
    rows = [(reading.at, from_kpa(reading.pressure_kpa), reading.created_by, reading.note) for reading in newest[:10]]
    table = Table(("When", unit, "By", "Note"), rows)
    counted = {reading.at: from_kpa(reading.pressure_kpa) for reading in reversed(newest)}
    if len(counted) < 2:
        return [table]
    minimum = standard.minimum_pressure_kpa
    series = Series("Pressure", list(counted), list(counted.values()), "lines+markers")
    rules = [] if minimum is None else [Rule("y", from_kpa(minimum), "Minimum", RED)]
    return [Figure("Pressure", "", unit, [series], rules, height=220), table]
