from dataclasses import dataclass

import msgspec
from django import forms
from django.utils import timezone

from analysis.methods.registry import method_of, methods
from analysis.methods.typed import KEY, Reading, Readings
from analysis.settings import setting
from analysis.specification import described_by, unit_of
from lims.core.web.forms import ActionForm, reason_field
from lims.core.web.inputs import MomentField
from lims.core.web.settings_field import GridField
from lims.methods.definitions.selectors import accepted
from lims.results.verdicts import limits_of
from lims.samples.selectors import tests_asked

_USUAL = (
    Reading("Copper strip corrosion"),
    Reading("Residue on evaporating 100 mL", unit="mL"),
    Reading("Hydrogen sulphide"),
    Reading("Water"),
)


@dataclass(frozen=True)
class Typed:
    rows: tuple[Reading, ...] = setting(
        "Results", (), help="Such as 0,5 or <0.05 or 1a or negative. A row with no result is left out."
    )


class TypedResultsForm(ActionForm):
    """Offers what was typed before, and the tests that the sample's specification still needs."""

    results = GridField(Typed, label="")
    tested_at = MomentField(label="Tested", required=False, help_text="Empty: now.")
    reason = reason_field("Reason for the change", required=False)
    replaces = forms.IntegerField(
        required=False,
        widget=forms.HiddenInput,
        help_text="The version that was read. It is refused if a newer exists.",
    )

    def prepare(self) -> None:
        last = self.record.results.filter(method=KEY).order_by("version").last()
        rows = dict(msgspec.convert(last.inputs, Readings).rows) if last else {}
        unmeasured = {quantity for method in methods().values() for quantity in method.measures}
        unmeasured -= {quantity for test in tests_asked(self.record) for quantity in method_of(test.method).measures}
        ordered_singly = {test.terms.key for test in accepted().filter(code__in=self.record.methods)}
        for limit in limits_of(self.record):
            described = described_by(limit)
            if (described.typed or limit.property in unmeasured) and limit.property not in ordered_singly:
                rows.setdefault(limit.property, Reading(limit.label or described.label, unit=unit_of(limit)))
        self.fields["results"].initial = Typed(tuple(rows.values()) or _USUAL)
        self.fields["replaces"].initial = last.version if last else 0
        if last:
            self.fields["tested_at"].initial = timezone.localtime(last.injected_at)
        else:
            del self.fields["reason"]
