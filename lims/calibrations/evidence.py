"""Standards' runs, in the form in which the methods judge them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q, QuerySet

from analysis.methods.gc import GcSettings, StandardEvidence, standard_run
from analysis.methods.registry import get_gc_method
from lims.calibrations.models import Calibration, StandardInjection
from lims.calibrations.selectors import conditions_at
from lims.core.prepared import prepared
from lims.methods.models import Setup
from lims.runs.models import Injection, Integration
from lims.runs.selectors import latest_integrations
from lims.standards.models import Standard, StandardCertificate

# Injections of one standard this close together count as replicates.
REPLICATES_WITHIN = timedelta(hours=2)
_LOOKED_AT = 20


@dataclass(frozen=True)
class Replicates:
    """Integrations of one certified standard."""

    standard: Standard
    integrations: Sequence[Integration]

    @property
    def certificate(self) -> StandardCertificate:
        assert self.standard.certificate is not None
        return self.standard.certificate

    @property
    def last_injected_at(self) -> datetime:
        return max(integration.injection.injected_at for integration in self.integrations)

    def evidence(self, setup: Setup, settings: GcSettings) -> StandardEvidence:
        certificate, peaks = self.certificate, [integration.peaks for integration in self.integrations]
        assert certificate.composition is not None
        return StandardEvidence(
            standard_run(self.standard.code, certificate.composition, peaks, settings),
            certificate.gravimetric,
            certificate.certified_by_mass_and_volume,
            self.standard.pressure_at(self.last_injected_at),
            self.standard.vapour_pressure_kpa,
            conditions_at(setup, self.last_injected_at),
        )


def pins_of(runs: Sequence[Replicates], besides: dict[str, Any] | None = None) -> dict[str, Any]:
    """What a result that rests on these runs pins, joined with its calibration's pins."""
    had = besides or {}
    return {
        "standards": sorted({*had.get("standards", ()), *(run.standard.pk for run in runs)}),
        "certificates": sorted({*had.get("certificates", ()), *(run.certificate.pk for run in runs)}),
        "standards_run_at": had.get("standards_run_at", {})
        | {str(run.standard.pk): run.last_injected_at.isoformat() for run in runs},
    }


def has_composition(standard: Standard) -> bool:
    return standard.certificate is not None and standard.certificate.values is not None


def was_usable(standard: Standard, at: datetime) -> bool:
    return has_composition(standard) and not standard.why_unusable(at)


def _latest(setup: Setup, until: datetime, *only: Q) -> QuerySet[StandardInjection]:
    rows = StandardInjection.objects.filter(
        *only,
        Q(injection__material__recalled_at=None) | Q(injection__material__unsound_from__isnull=False),
        setup=setup,
        injected_at__lte=until,
        injection__status=Injection.Status.ASSIGNED,
        injection__material__kind__in=[Standard.Kind.CALIBRATION, Standard.Kind.CHECK],
    )
    return rows.select_related("injection__material").order_by("-injected_at")[:_LOOKED_AT]


_latest_of_all = prepared(_latest)


def sound_injections(setup: Setup, until: datetime, *only: Q) -> Iterator[Injection]:
    """The latest injections of standards that were usable when they were run, newest first."""
    standards: dict[int, Standard] = {}  # One object each, so that its certificate is fetched once.
    for row in _latest(setup, until, *only) if only else _latest_of_all(setup, until):
        injection = row.injection
        assert injection.material is not None
        standard = injection.material = standards.setdefault(injection.material.pk, injection.material)
        if was_usable(standard, injection.injected_at):
            yield injection


def proof(setup: Setup, until: datetime, calibration: Calibration | None) -> Replicates | None:
    """The latest run of a standard that proves the factors in use.

    A calibration is proved on a secondary standard (ASTM D2163, 9.2.1), and under some methods also by running its
    own gas again. Any certified standard proves theoretical or typed factors (9.2.2.2).
    """
    only = []
    if calibration:
        is_other = Q(injection__material__kind=Standard.Kind.CHECK) & ~Q(
            injection__material__in=calibration.pins.get("standards", ())
        )
        is_later = Q(injected_at__gt=calibration.last_injected_at)
        since = Q(injected_at__gte=calibration.first_injected_at)
        only = [since, is_other | is_later if get_gc_method(setup.method).is_proved_by_own_standard else is_other]
    found: list[Injection] = []
    for injection in sound_injections(setup, until, *only):
        if found and found[0].injected_at - injection.injected_at > REPLICATES_WITHIN:
            break
        if not found or injection.material == found[0].material:
            found.append(injection)
    if not found or found[0].material is None:
        return None
    return Replicates(
        found[0].material, latest_integrations(Integration.objects.filter(injection__in=found, setup=setup))
    )
