from typing import Any

from django import forms

from analysis.checks import Status
from lims.core.web.forms import SignatureForm, SignedReasonForm, reason_field
from lims.results.checks import checks_now


class ApproveForm(SignatureForm):
    override_reason = reason_field(
        "Reason for overriding the failed checks", required=False, help_text="The certificate prints it as a deviation."
    )

    def hidden_fields(self) -> list[forms.BoundField]:
        """Decided only when the form is shown, since the approval itself makes the checks again."""
        if not any(check.status == Status.FAIL for check in checks_now(self.record)):
            self.fields["override_reason"].widget = forms.HiddenInput()
        return super().hidden_fields()


class RejectForm(SignedReasonForm):
    """A person must choose. A program that does not say keeps the injections."""

    injections = forms.ChoiceField(
        label="Its injections",
        choices=[
            ("keep", "Still count: their peaks are to be corrected, or a new run is averaged with them"),
            ("discard", "No longer count: order a retest"),
        ],
        required=False,
        widget=forms.RadioSelect(attrs={"required": True}),
    )
    field_order = ["reason"]

    def prepare(self) -> None:
        test = self.record.test if self.record else None
        if test and not self.record.technique.evidence_keys(test):
            self.fields["injections"].widget = forms.HiddenInput()

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        cleaned["retest"] = cleaned.pop("injections", "") == "discard"
        return cleaned
