from django import forms

from analysis.checks import Status
from lims.core.web.forms import SignatureForm, reason_field
from lims.core.web.inputs import RecordsField
from lims.results.checks import checks_now
from lims.results.models import Result


class ApproveForm(SignatureForm):
    override_reason = reason_field(
        "Reason for overriding the failed checks", required=False, help_text="The certificate prints it as a deviation."
    )

    def hidden_fields(self) -> list[forms.BoundField]:
        """Decided only when the form is shown, since the approval itself makes the checks again."""
        if not any(check.status == Status.FAIL for check in checks_now(self.record)):
            self.fields["override_reason"].widget = forms.HiddenInput()
        return super().hidden_fields()


class ApproveManyForm(SignatureForm):
    results = RecordsField(
        Result.objects.select_related("sample").order_by("pk"),
        widget=forms.MultipleHiddenInput,
        error_messages={"required": "Tick at least one result."},
    )
