"""A product's specification, and results that are typed in from other apparatus."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from analysis.components import lookup
from analysis.determination import Basis
from analysis.errors import InputError
from analysis.properties.catalogue import PROPERTIES, Kind, Property, describe
from analysis.settings import setting

_FIGURE = re.compile(r"([<>≤≥]?)\s*([+-]?(?:\d{1,12}(?:[.,]\d{1,12})?|[.,]\d{1,12}))")
_RATING = re.compile(r"(?:class|no\.?)?\s*([1-4])\s*[a-e]?")
_GOOD = {"pass", "passes", "passed", "negative", "neg", "absent", "none", "nil", "not detected", "nd"}
_BAD = {"fail", "fails", "failed", "positive", "pos", "present", "detected"}
# An odour is wanted, so "present" and "absent" would mean the opposite of what they do for an impurity.
_ODOUR = ({"pass", "passes", "passed", "distinctive"}, {"fail", "fails", "failed", "not distinctive", "absent", "none"})


class DecisionRule(StrEnum):
    SIMPLE = "simple"
    SUPPLIER = "guarded-supplier"
    RECIPIENT = "guarded-recipient"

    @property
    def statement(self) -> str:
        """The sentence for the certificate."""
        if self is DecisionRule.SIMPLE:
            return "Simple acceptance: each result is rounded to its limit's last place and compared (ASTM E29)."
        if self is DecisionRule.SUPPLIER:
            rule = "for a supplier: a result must lie at least 0.59 R inside its limit"
        else:
            rule = "for a recipient: a result may lie up to 0.59 R outside its limit"
        return f"Guarded acceptance {rule}, with R taken at the limit (ISO 4259)."


@dataclass(frozen=True)
class Figure:
    """A number with the digits that it was written with, and any "<", ">", "≤" or "≥" before it."""

    sign: str
    number: Decimal

    @property
    def places(self) -> int:
        return -int(self.number.as_tuple().exponent)


def read_figure(text: str, described: Property) -> Figure:
    """
    >>> read_figure("<0,10", Property("Dienes"))
    Figure(sign='<', number=Decimal('0.10'))
    """
    plain = text.strip().replace("−", "-").replace("<=", "≤").replace(">=", "≥")
    if described.kind is Kind.RATING:
        if rating := _RATING.fullmatch(plain.casefold()):
            return Figure("", Decimal(rating[1]))
        raise InputError(f'{described.label}: "{text[:40]}" is not a class from 1 to 4. Write it like 1 or 1b.')
    if not (found := _FIGURE.fullmatch(plain)):
        raise InputError(f'{described.label}: "{text[:40]}" is not a number. Write it like 12.5 or <0.1, with no unit.')
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", found[2]):
        raise InputError(
            f'{described.label}: the comma in "{plain}" could mark thousands or decimals. '
            "Leave it out, or use a decimal point."
        )
    return Figure(found[1], Decimal(found[2].replace(",", ".")))


def read_text(text: str, key: str) -> str:
    """Reduce a worded result to "pass" or "fail" where it is one of the usual words, and else to plain lower case."""
    words = " ".join(text.casefold().replace(".", "").split())
    good, bad = _ODOUR if key == "odour" else (_GOOD, _BAD)
    return "pass" if words in good else "fail" if words in bad else words


@dataclass(frozen=True)
class Limit:
    """Limits are text because their last place decides the rounding: a maximum of 5 passes 5.4, and 5.0 does not."""

    property: str = setting("Property", help="A key from the catalogue, a component, or a key for a test of your own.")
    basis: Basis | None = setting("Basis", None, help="For a component or a sum.")
    min: str = setting("Minimum", "")
    max: str = setting("Maximum", "", help='"<0.10" excludes the limit itself.')
    expected: str = setting("Expected text", "", help='For a worded result, such as "negative".')
    reproducibility: float | None = setting(
        "R", None, help="For a guarded rule: R at this limit, in place of the method's."
    )
    density_slope: float | None = setting(
        "Added per unit of relative density", None, help="For a limit such as 1167 − 1880 × relative density: −1880."
    )
    label: str = setting("Name", "", help="For the certificate. A test of your own needs one.")
    unit: str = setting("Unit", "", help="Where it is not the catalogue's, as for a Wobbe index in Btu/ft³.")

    def __post_init__(self) -> None:
        if not describe(self.property) and (component := lookup(self.property)):
            object.__setattr__(self, "property", component)
        described = described_by(self)
        name = described.label
        if (described.kind is Kind.AMOUNT) != (self.basis is not None):
            need = "needs a basis: mole, mass or liquid volume %" if self.basis is None else "takes no basis"
            raise InputError(f"The limit on {name} {need}.")
        if bool(self.expected.strip()) != (described.kind is Kind.TEXT) or bool(self.expected) == any(self.sides()):
            need = "an expected text" if described.kind is Kind.TEXT else "a minimum, a maximum or both"
            raise InputError(f"The limit on {name} needs {need}, and nothing else.")
        low, high = self.sides()
        if (low and low.sign in ("<", "≤")) or (high and high.sign in (">", "≥")):
            raise InputError(f"The limit on {name} has a sign that points the wrong way.")
        if low and high and low.number > high.number:
            raise InputError(f"The minimum of {name} is above its maximum.")
        _require_reproducibility(self.reproducibility, name)

    def sides(self) -> tuple[Figure | None, Figure | None]:
        """The minimum and the maximum."""
        low, high = (read_figure(text, described_by(self)) if text.strip() else None for text in (self.min, self.max))
        return low, high


def described_by(limit: Limit) -> Property:
    if described := describe(limit.property):
        return described
    if not limit.label.strip() or not limit.property.strip():
        raise InputError(f'"{limit.property[:40]}" is not a known property. Choose one, or give your own test a name.')
    return Property(limit.label, kind=Kind.TEXT if limit.expected else Kind.NUMBER, typed=True)


def name_of(limit: Limit) -> str:
    return limit.label or described_by(limit).label


@dataclass(frozen=True)
class Requirement:
    """Something that a standard is known to limit. A limit on one of `keys`, or one of this name, covers it."""

    name: str
    keys: tuple[str, ...] = ()

    def is_covered_by(self, limits: Sequence[Limit]) -> bool:
        return any(limit.property in self.keys or squeezed(name_of(limit)) == squeezed(self.name) for limit in limits)


@dataclass(frozen=True)
class Specification:
    """`required` is all that its standard is known to limit, and `out_of_scope` names those that the lab leaves out."""

    name: str = setting("Name")
    edition: str = setting("Standard and edition", "")
    rule: DecisionRule = setting("Decision rule", DecisionRule.SIMPLE)
    limits: tuple[Limit, ...] = setting("Limits", ())
    required: tuple[Requirement, ...] = ()
    out_of_scope: tuple[str, ...] = ()

    @property
    def lacking(self) -> tuple[str, ...]:
        """What is neither limited nor declared out of scope. While there is any, no sample conforms."""
        names = (each.name for each in self.required if not each.is_covered_by(self.limits))
        return tuple(name for name in names if name not in self.out_of_scope)


@dataclass(frozen=True)
class TypedResult:
    """A result from other apparatus as it is to be printed, in its limit's unit: "12", "<5", "1a", "negative"."""

    property: str = setting("Property")
    text: str = setting("Result")
    method: str = setting("Method", "")
    basis: Basis | None = setting("Basis", None, help="For a component or a sum.")
    reproducibility: float | None = setting("R", None, help="For a guarded rule: the method's R at the limit.")

    def __post_init__(self) -> None:
        described = describe(self.property)
        name = described.label if described else self.property
        if not self.text.strip():
            raise InputError(f"{name}: the result is empty.")
        _require_reproducibility(self.reproducibility, name)
        if described and described.kind is Kind.AMOUNT and self.basis is None:
            raise InputError(f"{name}: the result needs a basis: mole, mass or liquid volume %.")
        if described and described.kind is not Kind.TEXT:
            read_figure(self.text, described)
        elif described and read_text(self.text, self.property) not in ("pass", "fail"):
            raise InputError(f'{name}: "{self.text[:40]}" is not understood. Write {" or ".join(described.choices)}.')


def _require_reproducibility(value: float | None, name: str) -> None:
    if value is not None and not 0 <= value < float("inf"):
        raise InputError(f"The reproducibility of {name} must be zero or more.")


def unit_of(limit: Limit) -> str:
    return limit.basis.unit if limit.basis else limit.unit or described_by(limit).unit


def squeezed(text: str) -> str:
    """A name or unit as it is compared."""
    return "".join(text.casefold().split())


def key_of(name: str, limits: Sequence[Limit] = ()) -> str:
    """The key of a property, given by key or by name. Any other name is that of a test of the lab's own."""
    names = {squeezed(text): key for key, known in PROPERTIES.items() for text in (key, known.label)}
    for limit in limits:
        names |= dict.fromkeys(map(squeezed, (limit.property, name_of(limit))), limit.property)
    return names.get(squeezed(name)) or lookup(name) or name
