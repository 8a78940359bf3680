"""The components that a gas lab measures, and the names that it calls them by."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from analysis.errors import InputError

# g/mol, as ISO 6976:2016 uses them.
_ATOMIC_MASS = {
    "C": 12.0107, "H": 1.00794, "N": 14.0067, "O": 15.9994, "S": 32.065, "He": 4.002602, "Ne": 20.1797, "Ar": 39.948,
}  # fmt: skip
_AIR_MOLAR_MASS = 28.96546
# The id under which a result counts its unidentified peaks. No name leads to it.
UNIDENTIFIED = "unidentified"

# id | formula | CAS number | other names. The order is that of a report.
_SUBSTANCES = """
methane|CH4|74-82-8|C1
ethane|C2H6|74-84-0|C2
ethene|C2H4|74-85-1|ethylene;C2=
ethyne|C2H2|74-86-2|acetylene
propane|C3H8|74-98-6|C3;n-propane;nC3
propene|C3H6|115-07-1|propylene;C3=;C3H6;1-propene
cyclopropane|C3H6|75-19-4|cyclo-C3;cC3;c-C3H6
propadiene|C3H4|463-49-0|allene;1,2-propadiene;C3==
propyne|C3H4|74-99-7|methylacetylene;1-propyne
isobutane|C4H10|75-28-5|iC4;i-C4H10;2-methylpropane;methylpropane
n-butane|C4H10|106-97-8|nC4;n-C4H10;butane
trans-2-butene|C4H8|624-64-6|trans-butene;trans-butene-2;trans-but-2-ene;(E)-2-butene;(E)-but-2-ene;t-2-C4=;t-C4=;t-2-C4H8
1-butene|C4H8|106-98-9|butene-1;but-1-ene;1-C4=;C4=1;1-C4H8
isobutene|C4H8|115-11-7|2-methylpropene;2-methyl-1-propene;2-methylprop-1-ene;methylpropene;iC4=;i-C4H8
cis-2-butene|C4H8|590-18-1|cis-butene;cis-butene-2;cis-but-2-ene;(Z)-2-butene;(Z)-but-2-ene;c-2-C4=;c-C4=;c-2-C4H8
1,2-butadiene|C4H6|590-19-2|buta-1,2-diene;butadiene-1,2;1,2-BD;1,2-C4==;1,2-C4H6
1,3-butadiene|C4H6|106-99-0|buta-1,3-diene;butadiene-1,3;butadiene;1,3-BD;1,3-C4==;1,3-C4H6
neopentane|C5H12|463-82-1|neo-C5;neo-C5H12;2,2-dimethylpropane;dimethylpropane
isopentane|C5H12|78-78-4|iC5;i-C5H12;2-methylbutane;methylbutane
n-pentane|C5H12|109-66-0|nC5;n-C5H12;pentane
cyclopentane|C5H10|287-92-3|cyclo-C5;cC5
1-pentene|C5H10|109-67-1|pentene-1;pent-1-ene;1-C5=
trans-2-pentene|C5H10|646-04-8|(E)-2-pentene;trans-pent-2-ene;trans-pentene-2;t-2-C5=
cis-2-pentene|C5H10|627-20-3|(Z)-2-pentene;cis-pent-2-ene;cis-pentene-2;c-2-C5=
2-methyl-1-butene|C5H10|563-46-2|2-methylbut-1-ene;2-methylbutene-1
3-methyl-1-butene|C5H10|563-45-1|3-methylbut-1-ene;3-methylbutene-1
2-methyl-2-butene|C5H10|513-35-9|2-methylbut-2-ene;2-methylbutene-2
isoprene|C5H8|78-79-5|2-methyl-1,3-butadiene
2,2-dimethylbutane|C6H14|75-83-2|neohexane;2,2-DMB
2,3-dimethylbutane|C6H14|79-29-8|2,3-DMB
2-methylpentane|C6H14|107-83-5|2-MP
3-methylpentane|C6H14|96-14-0|3-MP
n-hexane|C6H14|110-54-3|nC6;n-C6H14;hexane;hexanes;C6
methylcyclopentane|C6H12|96-37-7|MCP
cyclohexane|C6H12|110-82-7|cyclo-C6
benzene|C6H6|71-43-2|
n-heptane|C7H16|142-82-5|nC7;n-C7H16;heptane;heptanes;C7
ethylcyclopentane|C7H14|1640-89-7|
methylcyclohexane|C7H14|108-87-2|MCH
toluene|C7H8|108-88-3|methylbenzene
2,2,4-trimethylpentane|C8H18|540-84-1|isooctane
n-octane|C8H18|111-65-9|nC8;n-C8H18;octane;octanes;C8
ethylcyclohexane|C8H16|1678-91-7|
ethylbenzene|C8H10|100-41-4|
o-xylene|C8H10|95-47-6|ortho-xylene;1,2-dimethylbenzene
m-xylene|C8H10|108-38-3|meta-xylene;1,3-dimethylbenzene
p-xylene|C8H10|106-42-3|para-xylene;1,4-dimethylbenzene
n-nonane|C9H20|111-84-2|nC9;n-C9H20;nonane;nonanes;C9
n-decane|C10H22|124-18-5|nC10;n-C10H22;decane;decanes;C10
n-undecane|C11H24|1120-21-4|nC11;undecane;C11
n-dodecane|C12H26|112-40-3|nC12;dodecane;C12
n-tridecane|C13H28|629-50-5|nC13;tridecane;C13
n-tetradecane|C14H30|629-59-4|nC14;tetradecane;C14
n-pentadecane|C15H32|629-62-9|nC15;pentadecane;C15
nitrogen|N2|7727-37-9|
carbon-dioxide|CO2|124-38-9|
oxygen|O2|7782-44-7|
hydrogen|H2|1333-74-0|
helium|He|7440-59-7|
neon|Ne|7440-01-9|
argon|Ar|7440-37-1|
carbon-monoxide|CO|630-08-0|
water|H2O|7732-18-5|
hydrogen-sulphide|H2S|7783-06-4|
carbonyl-sulphide|COS|463-58-1|
carbon-disulphide|CS2|75-15-0|
sulphur-dioxide|SO2|7446-09-5|
methanethiol|CH4S|74-93-1|methyl mercaptan;CH3SH;MeSH
methanol|CH4O|67-56-1|CH3OH;MeOH;methyl alcohol
ethanol|C2H6O|64-17-5|C2H5OH;EtOH;ethyl alcohol
ammonia|NH3|7664-41-7|
hydrogen-cyanide|HCN|74-90-8|
"""

# id | name | the substance that it counts as | members, for a pair | other names
_GROUPS = """
c6-plus|C6+|n-hexane||hexanes+;hexane+;n-hexane+;nC6+;C5=/C6+;C5=+C6+;hexanes and heavier;C5 olefins/C6+;hexane (C6+)
c7-plus|C7+|n-heptane||heptanes+;heptane+;heptanes and heavier
c8-plus|C8+|n-octane||octanes+;octane+;octanes and heavier
c9-plus|C9+|n-nonane||nonanes+;nonane+;nonanes and heavier
c10-plus|C10+|n-decane||decanes+;decane+;decanes and heavier
air+methane|Air + methane|methane|air;methane|
ethane+ethene|Ethane + ethene|ethane|ethane;ethene|
1-butene+isobutene|1-Butene + isobutene|1-butene|1-butene;isobutene|
"""

# Names for several isomers at once, by the formula that they share.
_FAMILIES = {
    "C4H10": ("C4", "butanes"),
    "C4H8": ("C4=", "butene", "butenes", "2-butene", "butene-2", "but-2-ene", "n-butene"),
    "C4H6": ("C4==", "butadienes"),
    "C5H12": ("C5", "pentanes"),
    "C5H10": ("C5=", "pentene", "pentenes", "2-pentene"),
    "C3H4": ("MAPD",),
    "C8H10": ("xylene", "xylenes"),
}
_SPELLINGS = (
    ("sulf", "sulph"), ("plus", "+"), ("butylene", "butene"), ("normal", "n"), ("iso", "i"), ("trans", "t"),
    ("cis", "c"),
)  # fmt: skip


@dataclass(frozen=True)
class Component:
    """`molar_mass` is in g/mol; `carbon` and `hydrogen` count atoms.

    A group or an unresolved pair has the figures of the substance that it `counts_as`. A pair lists its `members`.
    """

    id: str
    name: str
    formula: str
    molar_mass: float
    carbon: int
    hydrogen: int
    cas: str = ""
    counts_as: str | None = None
    members: tuple[str, ...] = ()

    @cached_property
    def is_hydrocarbon(self) -> bool:
        return atoms(self.formula).keys() == {"C", "H"}


def atoms(formula: str) -> dict[str, int]:
    """Count a formula's atoms.

    >>> atoms("CH4S")
    {'C': 1, 'H': 4, 'S': 1}
    """
    return {element: int(count or 1) for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula)}


def _key(name: str) -> str:
    """Reduce a name to what tells it from others: no case, spaces, dashes, brackets or subscripts."""
    key = re.sub(r"[^\w+=/]|_", "", unicodedata.normalize("NFKC", name).casefold())
    for spelling, plain in _SPELLINGS:
        key = key.replace(spelling, plain)
    return key


def _substance(id: str, formula: str, cas: str) -> Component:
    prefix, rest = re.split(r"(?<=-)(?=[a-z]{4})(?!trans)|^(?=[a-z]{4})(?!trans)", id, maxsplit=1)
    name = prefix + (rest.capitalize() if re.search(r"\d", rest) else rest.capitalize().replace("-", " "))
    counts = atoms(formula)
    molar_mass = round(sum(_ATOMIC_MASS[element] * count for element, count in counts.items()), 6)
    return Component(id, name, formula, molar_mass, counts.get("C", 0), counts.get("H", 0), cas)


def _build() -> tuple[dict[str, Component], dict[str, tuple[str, ...]]]:
    components: dict[str, Component] = {}
    named: dict[str, tuple[str, ...]] = {}
    isomers: dict[str, tuple[str, ...]] = {}
    for line in _SUBSTANCES.strip().splitlines():
        id, formula, cas, others = line.split("|")
        components[id] = _substance(id, formula, cas)
        isomers[formula] = (*isomers.get(formula, ()), id)
        named |= {_key(name): (id,) for name in (id, cas, *others.split(";")) if name}
    components["air"] = Component("air", "Air", "", _AIR_MOLAR_MASS, 0, 0)
    named["air"] = ("air",)
    for line in _GROUPS.strip().splitlines():
        id, name, counts_as, members, others = line.split("|")
        like, pair = components[counts_as], tuple(filter(None, members.split(";")))
        components[id] = Component(
            id, name, like.formula, like.molar_mass, like.carbon, like.hydrogen, counts_as=counts_as, members=pair
        )
        named |= {_key(name): (id,) for name in (id, *others.split(";")) if name}
    components[UNIDENTIFIED] = Component(UNIDENTIFIED, "Unidentified", "", components["n-butane"].molar_mass, 0, 0)
    families = {_key(name): ids for formula, ids in isomers.items() for name in (formula, *_FAMILIES.get(formula, ()))}
    return components, families | named


COMPONENTS, _MEANINGS = _build()
_PAIRS = {frozenset(component.members): id for id, component in COMPONENTS.items() if component.members}
_ORDER = {id: float(place) for place, id in enumerate(COMPONENTS)}
_ORDER |= {id: _ORDER[COMPONENTS[id].counts_as or id] + 0.5 for id in _PAIRS.values()}
_ORDER |= {id: _ORDER["nitrogen"] - 1 + COMPONENTS[id].carbon / 100 for id in COMPONENTS if id.endswith("-plus")}


def _meanings(name: str) -> tuple[str, ...]:
    key = _key(name)
    if key in _MEANINGS:
        return _MEANINGS[key]
    parts = [_MEANINGS.get(part, ()) for part in re.split(r"[+/]", key)]
    if len(parts) == 2 and (pair := _PAIRS.get(frozenset(parts[0] + parts[1]))):
        return (pair,)
    if twice := re.fullmatch(r"([^()]+)\(([^()]+)\)\s*", name):  # "Isobutane (C4H10)"
        first, second = (_MEANINGS.get(_key(part), ()) for part in twice.groups())
        return tuple(id for id in first if id in second)
    return ()


def lookup(name: str) -> str | None:
    """Give the id for a name that labs use, or None if it is unknown or could mean several components.

    >>> lookup("i-C4H10"), lookup("C3="), lookup("C4H10")
    ('isobutane', 'propene', None)
    """
    meanings = _meanings(name)
    return meanings[0] if len(meanings) == 1 else None


def resolve(name: str) -> str:
    """As `lookup`, but an unknown or ambiguous name is an error that says which it is."""
    meanings = _meanings(name)
    if len(meanings) == 1:
        return meanings[0]
    shown = name.strip()[:60]
    if meanings:
        raise InputError(f'"{shown}" is ambiguous: it could be {" or ".join(meanings)}. Write the one that is meant.')
    from difflib import get_close_matches

    close = get_close_matches(shown.casefold(), COMPONENTS, n=1, cutoff=0.8)
    advice = f"Is it {close[0]}?" if close else "Write its name, such as n-butane, or its CAS number."
    raise InputError(f'"{shown}" is an unknown component. {advice}')


def label(id: str) -> str:
    """Give the name for a page or a certificate.

    >>> label("n-butane"), label("trans-2-butene"), label("carbon-dioxide"), label("c6-plus")
    ('n-Butane', 'trans-2-Butene', 'Carbon dioxide', 'C6+')
    """
    return COMPONENTS[id].name if id in COMPONENTS else id


def report_order(id: str) -> float:
    """A sort key: hydrocarbons from light to heavy, then the rest."""
    return _ORDER.get(id, len(_ORDER))


def require_components(ids: Iterable[str]) -> None:
    for id in ids:
        if id not in COMPONENTS:
            raise InputError(f'"{id}" is not the id of a component.')


def names(ids: Iterable[str]) -> str:
    """List components in a sentence.

    >>> names(["methane", "n-butane", "c6-plus"])
    'methane, n-butane and C6+'
    """
    *first, last = (label(id) if id.endswith("-plus") else label(id).lower() for id in ids)
    return f"{', '.join(first)} and {last}" if first else last


def require_once(what: str, components: list[str]) -> None:
    for id in components:
        if components.count(id) > 1:
            raise InputError(f"{label(id)} has two {what}. Keep one.")
