from typing import Any

from django import forms

from analysis.properties.gas import parse_split
from lims.accounts.models import User
from lims.clients.models import Client, Product, SamplingPoint
from lims.core.access import visible
from lims.core.roles import STAFF, Role
from lims.core.web.forms import ActionForm, RecordForm
from lims.core.web.inputs import RecordsField, checked
from lims.methods.models import all_tests


def tests_field(label: str, **options: Any) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=label, choices=all_tests, widget=forms.CheckboxSelectMultiple, required=False, **options
    )


def offer_only_own(form: ActionForm | RecordForm) -> None:
    """Narrow each choice of record to what the user may see. A client's user must name one of their own clients."""
    for name, field in form.fields.items():
        if isinstance(field, forms.ModelChoiceField) and field.queryset is not None:
            rows = visible(field.queryset, form.user)
            field.queryset = rows.order_by(*getattr(rows.model, "CODES", ("pk",)))
            if name == "client" and form.user.role not in STAFF:
                own = list(rows[:2])
                field.required = True
                if not own:
                    field.error_messages["required"] = "Your account belongs to no client yet. Ask the lab to link it."
                if len(own) == 1:
                    form.initial["client"], field.widget = own[0].pk, forms.HiddenInput()


class ClientForm(RecordForm):
    class Meta:
        model = Client
        fields = ["name", "email", "address", "emails_certificates"]


class UsersForm(ActionForm):
    users = RecordsField(
        User.objects.filter(role=Role.CLIENT).order_by("username"),
        label="Users with the role of client",
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def prepare(self) -> None:
        field: Any = self.fields["users"]
        field.label_from_instance = lambda user: f"{user} ({user.username})"
        self.initial["users"] = list(self.record.users.filter(role=Role.CLIENT).values_list("pk", flat=True))


class ProductForm(RecordForm):
    methods = tests_field("Usual tests")

    class Meta:
        model = Product
        fields = ["name", "kind", "specification", "turnaround_hours", "client", "methods"]


class PointForm(RecordForm):
    methods = tests_field("Usual tests", help_text="With none ticked, the product's apply.")

    class Meta:
        model = SamplingPoint
        fields = ["code", "name", "client", "product", "specification", "c6_split", "methods"]
        help_texts = {"specification": "If it is not the product's."}

    def clean_c6_split(self) -> str:
        if split := self.cleaned_data["c6_split"]:
            checked(parse_split, split)
        return split

    def clean(self) -> dict[str, Any]:
        super().clean()
        product, client = self.cleaned_data.get("product"), self.cleaned_data.get("client")
        if product and product.client and product.client != client:
            self.add_error("product", f"{product} is only for {product.client}.")
        return self.cleaned_data
