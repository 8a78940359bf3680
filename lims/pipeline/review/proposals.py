"""Teaching a method what a run has shown: its times, the data system's names, and the signal that counts."""

from dataclasses import replace

from analysis.components import lookup
from analysis.methods.gc import Alias, GcSettings
from analysis.methods.standard_times import with_times
from analysis.peaks.settings import RetentionEntry
from instruments.preparation import is_placeholder
from instruments.signal_choice import find_signal
from lims.accounts.models import User
from lims.methods.models import MethodVersion
from lims.methods.services import propose_settings
from lims.runs.models import Integration


def _retention(integration: Integration, settings: GcSettings) -> tuple[RetentionEntry, ...]:
    """Components that this run lacks move with their neighbours, or are dropped if the table is another column's."""
    signals, counted = integration.injection.recording.signals, integration.peaks.signals
    table = settings.expected_times(counted[0].peaks)
    named = integration.peaks.peaks_by_component()

    def place(entry: RetentionEntry) -> str:
        seen = next(
            (s.signal for s in counted if entry.component in named and named[entry.component][0] in s.peaks), ""
        )
        stated = find_signal(signals, entry.signal) if entry.signal else None
        return seen or (stated.name if stated else counted[0].signal)

    entries = [entry for entry in table if place(entry) not in {found.signal for found in counted}]
    for found in counted:
        times = {id: t for id, t in integration.peaks.retention_s().items() if named[id][0] in found.peaks}
        entries += [
            replace(
                entry,
                rt_min=round(entry.rt_min, 3),
                until_min=entry.until_min and round(entry.until_min, 3),
                signal=found.signal if len(counted) > 1 else "",
            )
            for entry in with_times([entry for entry in table if place(entry) == found.signal], times)
        ]
    return tuple(sorted(entries, key=lambda entry: entry.rt_min))


def _aliases(integration: Integration, settings: GcSettings) -> tuple[Alias, ...]:
    aliases = {alias.name.strip().casefold(): alias for alias in settings.aliases}
    for found in integration.peaks.signals:
        for peak in found.peaks:
            name = peak.label.strip()
            if peak.pinned and peak.component and not is_placeholder(name) and lookup(name) != peak.component:
                aliases[name.casefold()] = Alias(name, peak.component)
    return tuple(aliases.values())


def taught(integration: Integration, *, times: bool = True, aliases: bool = True, signal: bool = True) -> GcSettings:
    """The settings in force, with what this integration shows."""
    settings: GcSettings = integration.setup.current.settings
    injection, counted = integration.injection, integration.peaks.signals
    has_times = times and integration.peaks.retention_s()
    has_choice = signal and len(injection.recording.signals) > 1 and len(counted) == 1
    is_known = settings.signal and find_signal(injection.recording.signals, settings.signal)
    is_same = is_known and is_known.name == counted[0].signal
    return replace(
        settings,
        retention=_retention(integration, settings) if has_times else settings.retention,
        aliases=_aliases(integration, settings) if aliases else settings.aliases,
        signal=counted[0].signal if has_choice and not is_same else settings.signal,
    )


def propose_from(integration: Integration, *, by: User, reason: str, **parts: bool) -> MethodVersion:
    return propose_settings(integration.setup, by=by, settings=taught(integration, **parts), reason=reason)
