from django import forms

from lims.accounts.models import User
from lims.competence.models import Duty
from lims.competence.selectors import people
from lims.core.web.forms import SignatureForm, reason_field
from lims.core.web.inputs import DayField, RecordField, UploadField
from lims.methods.models import all_tests


class GrantForm(SignatureForm):
    user = RecordField(people(), codes=User.CODES, label="Person")  # type: ignore[assignment]
    methods = forms.MultipleChoiceField(choices=lambda: list(all_tests().items()), widget=forms.CheckboxSelectMultiple)
    duties = forms.MultipleChoiceField(
        label="May",
        choices=Duty.choices,
        initial=[Duty.PERFORM],
        widget=forms.CheckboxSelectMultiple,
        help_text="To perform is to enter and submit results. Only a supervisor can approve.",
    )
    valid_from = DayField(label="First day", required=False, help_text="Empty: today.")
    valid_until = DayField(label="Last day", required=False, help_text="Empty: until it is ended.")
    evidence = reason_field("Evidence", help_text="Such as the training, the tests witnessed, and their results.")
    file = UploadField(label="A file of evidence", required=False)
