from datetime import datetime, timedelta

from django import forms
from django.utils import timezone

from instruments.readers.options import ReadOptions
from lims.core.models import Lab
from lims.core.web.forms import ActionForm, RecordForm
from lims.core.web.settings_field import SettingsField
from lims.equipment.models import Instrument, Maintenance


class InstrumentForm(RecordForm):
    class Meta:
        model = Instrument
        fields = ["code", "kind", "name", "maker", "model", "serial", "time_zone", "is_active"]

    def prepare(self) -> None:
        if self.record is None:
            self.initial["time_zone"] = Lab.get().time_zone


class ReadOptionsForm(ActionForm):
    read_options = SettingsField(ReadOptions, label="")

    def prepare(self) -> None:
        self.fields["read_options"].initial = self.record.reading


class MaintenanceForm(RecordForm):
    class Meta:
        model = Maintenance
        fields = ["work", "at", "notes", "needs_recalibration"]

    def clean_at(self) -> datetime:
        """An entry cannot be changed, and a later date would pass the results in between."""
        if self.cleaned_data["at"] > timezone.now() + timedelta(minutes=10):
            raise forms.ValidationError("This time is still to come. Log the work once it is done.")
        return self.cleaned_data["at"]
