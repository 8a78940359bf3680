"""What making a result again would change, as a batch of reprocessing and a recall both keep and show it."""

from collections.abc import Iterable, Mapping, Sequence

from lims.results.display import Change


def stored(changes: Iterable[Change]) -> list[dict[str, str]]:
    return [change._asdict() for change in changes]


def in_words(differences: Sequence[Mapping[str, str]], most: int | None = None) -> str:
    shown = [f"{row['label']} {row['before']} → {row['after']}" for row in differences[:most]]
    more = len(differences) - len(shown)
    return "; ".join(shown) + f"; and {more} more" * bool(more) or "No reported figure changes"
