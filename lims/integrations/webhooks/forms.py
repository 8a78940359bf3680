import re
from typing import Any

from django import forms

from analysis.errors import InputError
from lims.core.web.forms import RecordForm
from lims.core.web.inputs import checked
from lims.core.web.lines_field import LinesField
from lims.integrations.models import Webhook, WebhookHost
from lims.integrations.webhooks.sending import host_of, require_allowed
from lims.integrations.webhooks.subscriptions import never_sent

_EVENT = re.compile(r"\*|[a-z_]+\.(\*|[a-z_.]+)|\*\.[a-z_]+")


class HostForm(RecordForm):
    class Meta:
        model = WebhookHost
        fields = ["host"]

    def clean_host(self) -> str:
        """A whole address may be pasted."""
        host = self.cleaned_data["host"]
        return checked(host_of, host if "://" in host else f"https://{host}")


class HostSwitchForm(RecordForm):
    class Meta:
        model = WebhookHost
        fields = ["is_allowed"]


class WebhookForm(RecordForm):
    events = LinesField(
        initial=["certificate.issued"],
        help_text="One action of the audit trail on each line, such as result.approved, certificate.* or * for all.",
    )
    is_active = forms.BooleanField(label="Switched on", required=False, initial=True)

    class Meta:
        model = Webhook
        fields = ["name", "url", "events", "is_active"]

    def clean_events(self) -> list[str]:
        events = [name for line in self.cleaned_data["events"] for name in re.findall(r"[^\s,;]+", line.lower())]
        if not 0 < len(events) <= 100 or not all(map(_EVENT.fullmatch, events)):
            raise forms.ValidationError("Give up to 100 actions, each like result.approved or certificate.*.")
        return list(dict.fromkeys(events))

    def clean(self) -> dict[str, Any]:
        """One whose host is no longer allowed, or that has a misspelt action, can still be switched off."""
        super().clean()
        kept = self.record.events if self.record and not self.cleaned_data.get("is_active") else []
        for problem in never_sent([name for name in self.cleaned_data.get("events", []) if name not in kept]):
            self.add_error("events", problem)
        if url := self.cleaned_data.get("url"):
            try:
                (require_allowed if self.cleaned_data.get("is_active") else host_of)(url)
            except InputError as error:
                self.add_error("url", str(error))
        return self.cleaned_data
