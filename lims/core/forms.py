from datetime import UTC, datetime

from django import forms

from lims.core import files
from lims.core.documents.pdf import Document, Unprintable, render_pdf
from lims.core.models import Lab, StoredFile
from lims.core.web.forms import RecordForm
from lims.core.web.inputs import UploadField

MAX_LOGO_BYTES = 500_000


class LabForm(RecordForm):
    logo = UploadField(required=False, help_text="PNG or JPEG, up to 500 kB, for certificates.")
    locked_checks = forms.CharField(
        label="Checks that nobody may override", required=False, help_text="Their ids, separated by commas."
    )
    field_order = ["name", "accreditation", "address", "logo"]
    headings = {"idle_minutes": "Security"}

    class Meta:
        model = Lab
        fields = ["name", "accreditation", "address", "time_zone", "units", "pressure_unit", "url"]
        fields += ["idle_minutes", "requires_totp"]

    def prepare(self) -> None:
        self.initial["locked_checks"] = ", ".join(self.instance.locked_checks)

    def clean_locked_checks(self) -> list[str]:
        return self.cleaned_data["locked_checks"].lower().replace(",", " ").split()

    def clean_logo(self) -> StoredFile | None:
        if not self.cleaned_data["logo"]:
            return self.instance.logo
        _, data = self.cleaned_data["logo"]
        if len(data) > MAX_LOGO_BYTES or not data.startswith((b"\x89PNG", b"\xff\xd8")):
            raise forms.ValidationError("The logo must be a PNG or JPEG file of at most 500 kB.")
        logo = files.store(data)
        try:
            render_pdf(Document("Trial", "", datetime.now(UTC), []), Lab(logo=logo))
        except Unprintable:
            raise forms.ValidationError("This picture is damaged. Save it again as PNG or JPEG.") from None
        return logo
