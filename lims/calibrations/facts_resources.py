"""The pages and API of what analysts state for a calculation: of a method's injections, and of one sample."""

from django.utils import timezone

from analysis.methods.gc import Conditions
from analysis.methods.registry import gc_methods
from lims.accounts.models import User
from lims.calibrations import forms, selectors, services
from lims.calibrations.facts import SampleConditions
from lims.calibrations.models import InjectionConditions, SampleFacts
from lims.core.documents.blocks import Block
from lims.core.web.common import (
    return_to_record,
)
from lims.core.web.resource import Action, Panel, Resource
from lims.core.web.settings_field import settings_blocks
from lims.core.web.site import site
from lims.methods.models import Setup
from lims.methods.resources import SETUPS
from lims.samples.models import Sample
from lims.samples.resources import SAMPLES

site.register(
    Resource(
        "injection-conditions",
        InjectionConditions,
        related=["setup__instrument", "created_by"],
        columns=["since", "setup", "created_by"],
        facts=["setup", "since", "created_by"],
        api=["setup", "since", "conditions=values"],
        filters=["setup"],
        panels=[Panel("Conditions", lambda entry, _: settings_blocks(entry.conditions))],
    )
)


def _stated(facts: SampleFacts) -> list[Block]:
    conditions = settings_blocks(facts.stated) if facts.stated != SampleConditions() else []
    return [*conditions, *(settings_blocks(facts.measured) if facts.measured.components else [])]


site.register(
    Resource(
        "sample-facts",
        SampleFacts,
        related=["sample", "created_by"],
        columns=["created_at", "sample", "reason", "created_by"],
        facts=["sample", "reason", "created_by", "created_at"],
        api=["sample", "conditions", "elsewhere", "reason", "created_at"],
        filters=["sample"],
        panels=[Panel("Stated", lambda facts, _: _stated(facts))],
    )
)


def _conditions(setup: Setup, _: User) -> list[Block]:
    conditions = selectors.conditions_at(setup, timezone.now())
    return settings_blocks(conditions) if conditions != Conditions() else []


def _takes_elsewhere(sample: Sample) -> bool:
    keys = [key for key, method in gc_methods().items() if method.takes_elsewhere]
    return sample.is_open and sample.tests.filter(method__in=keys).exists()


def _is_tested_as_lpg(sample: Sample) -> bool:
    keys = [key for key, method in gc_methods().items() if method.product == "lpg"]
    return sample.is_open and sample.tests.filter(method__in=keys).exists()


_RECALCULATES = "A result that the sample already has is calculated again, as a new version."
SETUPS.add(
    Panel("Injection conditions", _conditions, side=True),
    Action(
        "injection-conditions",
        "Record injection conditions",
        return_to_record(services.record_conditions),
        forms.InjectionConditionsForm,
        when=lambda setup: setup.method in gc_methods(),
        returns=InjectionConditions,
        help="Each sample is checked to have been injected as its calibration's standards were.",
    ),
)
SAMPLES.add(
    Panel("Stated for the calculation", lambda sample, _: _stated(selectors.facts_of(sample)), order=45),
    Action(
        "measured-elsewhere",
        "Enter components measured elsewhere",
        return_to_record(services.state_facts),
        forms.MeasuredElsewhereForm,
        when=_takes_elsewhere,
        returns=SampleFacts,
        help=_RECALCULATES,
        makes_author=True,
        wide=True,
    ),
    Action(
        "state-conditions",
        "Record test conditions",
        return_to_record(services.state_facts),
        forms.SampleConditionsForm,
        when=_is_tested_as_lpg,
        returns=SampleFacts,
        help=_RECALCULATES,
        makes_author=True,
    ),
)
