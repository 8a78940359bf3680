"""Specifications to start from. None was read from its standard, and several editions are superseded.

A lab's copy is held against what its standard is known to limit, and stores by name what it leaves out of its scope.
So a released key, or the name of a requirement, never changes.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.determination import Basis
from analysis.properties.sums import SUMS
from analysis.specification import Limit, Requirement, Specification, name_of

MOL, MASS, VOL = Basis.MOL, Basis.MASS, Basis.VOL
_PUBLIC = "From regulations and suppliers' data sheets. It may lack some of the standard's limits."
_RECALLED = "Recalled by a model and not checked against the standard. It may lack some of the standard's limits."

# Properties that a lab may limit in one another's place.
_PRESSURE = Requirement(
    "Vapour pressure at 37.8 °C", ("vapour_pressure", "vapour_pressure_psig", "vapour_pressure_37_8c")
)
_OCTANE = Requirement("Motor octane number", ("motor_octane", "motor_octane_en589"))
_RESIDUE = Requirement("Evaporation residue", ("residue_ml", "residue_mg_kg"))
_ALIKE = (_PRESSURE, _OCTANE, _RESIDUE)


@dataclass(frozen=True)
class BuiltIn:
    """A supervisor compares the limits with the lab's copy of the standard before they go on a certificate."""

    specification: Specification
    source: str
    confirmed: bool = False


def _requirement(limit: Limit) -> Requirement:
    return next(
        (each for each in _ALIKE if limit.property in each.keys), Requirement(name_of(limit), (limit.property,))
    )


def _built_in(
    edition: str,
    product: str,
    *limits: Limit,
    lacks: Sequence[Requirement] = (),
    standard: str = "",
    source: str = _PUBLIC,
    remark: str = "",
) -> BuiltIn:
    """`lacks` is what the standard is known to limit too, at figures that were not at hand."""
    name = f"{standard or edition.partition(':')[0]} {product}"
    required = tuple(dict.fromkeys([*map(_requirement, limits), *lacks]))
    return BuiltIn(Specification(name, edition, limits=limits, required=required), f"{source} {remark}".strip())


def _max(key: str, figure: str, basis: Basis | None = None) -> Limit:
    return Limit(key, basis, max=figure)


def _grade(sulphur: str, *limits: Limit) -> tuple[Limit, ...]:
    """What ASTM D1835 and GPA 2140 have in common."""
    return *limits, _max("residue_ml", "0.05"), _max("sulphur", sulphur), _STRIP


def _d1835(product: str, kpa: str, sulphur: str, *limits: Limit) -> BuiltIn:
    common = (_max("vapour_pressure", kpa), *_grade(sulphur, *limits))
    edition = "ASTM D1835, edition not known"
    return _built_in(edition, product, *common, lacks=_D1835_LACKS, standard="ASTM D1835", source=_RECALLED)


def _gpa2140(product: str, *limits: Limit) -> BuiltIn:
    remark = (
        "Its limits on the heavy ends, the 95 % temperature and the residue were recalled by a model, for an edition "
        "that is not known."
    )
    return _built_in("GPA 2140-97", product, *limits, lacks=[Requirement("Dryness", ("water_test",))], remark=remark)


_STRIP = _max("copper_strip", "1")
_PSIG_208 = _max("vapour_pressure_psig", "208")
_GAUGE = "The source does not say whether the vapour pressure is gauge or absolute; gauge is assumed."
_PPM = "Its sulphur limit is in ppm, taken as mg/kg."
_D1835_PROPANE = (_max("evaporated_95", "-38.3"), _max("c4_and_heavier", "2.5", VOL))
_D1835_BUTANE = (_max("evaporated_95", "2.2"), _max("c5_and_heavier", "2.0", VOL))
_EN589 = (
    Limit("motor_octane_en589", min="89.0"),
    _max("vapour_pressure_40c", "1550"),
    _max("residue_mg_kg", "60"),
    _STRIP,
    Limit("hydrogen_sulphide_test", expected="negative"),
)
_EN589_2018 = (
    *_EN589,
    _max("dienes", "0.5", MASS),
    Limit("propane", MASS, min="20"),
    _max("sulphur", "30"),
    Limit("water_test", expected="pass"),
    Limit("odour", expected="distinctive"),
)
_WINTER_GRADES = {"A": "minus_10c", "B": "minus_5c", "C": "0c", "D": "10c", "E": "20c"}
_BS4250 = (
    _max("sulphur", "200"),
    _max("mercaptan_sulphur", "50"),
    _max("dienes", "0.5", MOL),
    _max("alkynes", "0.5", MOL),
    _max("c5_and_heavier", "2.0", MOL),
)

_SULPHUR, _COPPER = _requirement(_max("sulphur", "0")), _requirement(_STRIP)
_H2S = Requirement("Hydrogen sulphide", ("hydrogen_sulphide_test", "hydrogen-sulphide"))
_WATER, _MOISTURE = Requirement("Water", ("water_test",)), Requirement("Moisture", ("water_test",))
_ODOUR, _OIL_STAIN = Requirement("Odour", ("odour",)), Requirement("Oil stain")
_WINTER = Requirement(
    "Minimum vapour pressure in winter", tuple(f"vapour_pressure_{t}" for t in _WINTER_GRADES.values())
)
_COMPOSITION = Requirement("Composition", (*SUMS, "propane", "propene", "isobutane", "n-butane"))
_D1835_LACKS = (_H2S, _MOISTURE, Requirement("Free water"), _OIL_STAIN)
_IS4576_LACKS = (_COMPOSITION, _SULPHUR, _COPPER, _H2S, _WATER)
_BS4250_LACKS = (_H2S, Requirement("Ammonia"), _COPPER, Requirement("R number"), Requirement("O number"))

# fmt: off
SPECIFICATIONS: dict[str, BuiltIn] = {
    "gpa2140-hd5": _gpa2140(
        "HD-5", _PSIG_208, Limit("propane", VOL, min="90"), _max("propene", "5", VOL), *_grade("123", *_D1835_PROPANE)),
    "gpa2140-propane": _gpa2140(
        "commercial propane", _PSIG_208, _max("vapour_pressure", "1434"), *_grade("185", *_D1835_PROPANE)),
    "gpa2140-butane": _gpa2140("commercial butane", _max("vapour_pressure_psig", "70"), *_grade("140", *_D1835_BUTANE)),
    "gpa2140-mixture": _gpa2140("butane-propane mixture", _PSIG_208, *_grade("140", *_D1835_BUTANE)),
    "d1835-97-mixture": _built_in(
        "ASTM D1835-97", "propane-butane mixture", _PSIG_208,
        Limit("vapour_pressure_psig", max="1167", density_slope=-1880.0),
        lacks=(*map(_requirement, _D1835_BUTANE), _RESIDUE, _SULPHUR, _COPPER, *_D1835_LACKS)),
    "d1835-hd5": _d1835("special-duty propane (HD-5)", "1434", "123", *_D1835_PROPANE, _max("propene", "5.0", VOL)),
    "d1835-propane": _d1835("commercial propane", "1434", "185", *_D1835_PROPANE),
    "d1835-butane": _d1835("commercial butane", "483", "140", *_D1835_BUTANE),
    "d1835-mixture": _d1835("propane-butane mixture", "1434", "140", *_D1835_BUTANE),
    "en589-2008": _built_in(
        "EN 589:2008+A1:2012", "autogas (2012)", *_EN589, _max("dienes", "0.5", MOL), _max("sulphur", "50"),
        lacks=(_WATER, _ODOUR, _WINTER), remark="What it is said to lack is inferred from the edition of 2018."),
    "en589-2018": _built_in(
        "EN 589:2018", "autogas (2018)", *_EN589_2018, _max("1,3-butadiene", "0.10", MASS),
        lacks=[_WINTER], remark="Its rise to 30 % propane from May 2022 was withdrawn by A1:2022."),
    **{
        f"en589-2018-{grade.lower()}": _built_in(
            "EN 589:2018", f"autogas, winter grade {grade} (2018)", *_EN589_2018, _max("1,3-butadiene", "0.10", MASS),
            Limit(f"vapour_pressure_{temperature}", min="150"))
        for grade, temperature in _WINTER_GRADES.items()
    },
    "en589-2022": _built_in(
        "EN 589:2018+A1:2022", "autogas (2022)", *_EN589_2018, _max("1,3-butadiene", "0.09", MASS),
        lacks=[_WINTER], remark="The butadiene limit comes from a page that was hard to read."),
    "en589-2024": _built_in(
        "EN 589:2024", "autogas (2024, incomplete)", *_EN589_2018, _max("1,3-butadiene", "<0.10", MASS),
        lacks=[_WINTER], remark="Only the butadiene limit is known for this edition, and the others are those of 2018. "
        "It also raised the minimum vapour pressure, to a figure that was not found."),
    "is4576-butane": _built_in(
        "IS 4576:1999+Amd 1:2003", "commercial butane", _max("vapour_pressure_40c", "520"),
        lacks=_IS4576_LACKS, remark=_GAUGE),
    "is4576-propane": _built_in(
        "IS 4576:1999+Amd 1:2003", "commercial propane", _max("vapour_pressure_40c", "1550"),
        lacks=_IS4576_LACKS, remark=_GAUGE),
    "is4576-mixture": _built_in(
        "IS 4576:1999+Amd 1:2003", "butane-propane mixture", _max("vapour_pressure_40c", "1050"),
        _max("c5_and_heavier", "2.5", VOL), _max("evaporated_95", "2"), _max("sulphur", "150"), _STRIP,
        lacks=(_H2S, _WATER),
        remark=f"One source gives C5 and heavier by liquid volume, as here, and another by mole. {_GAUGE} {_PPM}"),
    "is14861": _built_in(
        "IS 14861:2000", "auto LPG", Limit("vapour_pressure_40c", min="520", max="1050"),
        _max("c5_and_heavier", "2.0", MOL), _max("dienes", "0.5", MOL), _max("sulphur", "150"),
        lacks=(_OCTANE, _RESIDUE), remark=f"{_GAUGE} {_PPM}"),
    "bs4250-propane": _built_in(
        "BS 4250:1997", "commercial propane", _max("vapour_pressure_40c", "1550"), *_BS4250,
        _max("ethene", "1.0", MOL), _max("c4_and_heavier", "10.0", MOL),
        lacks=(*_BS4250_LACKS, Requirement("Tendency to freeze in valves", ("water_test",)))),
    "bs4250-butane": _built_in(
        "BS 4250:1997", "commercial butane", _max("vapour_pressure_40c", "505"), *_BS4250, lacks=_BS4250_LACKS),
    "australia-autogas": _built_in(
        "Australia: Autogas Determination 2003, amended 2013", "autogas", Limit("motor_octane_en589", min="90.5"),
        Limit("vapour_pressure_40c", min="800", max="1530"), _max("c5_and_heavier", "2.0", MOL),
        _max("dienes", "0.3", MOL), _max("sulphur", "50"), _max("residue_mg_kg", "60"),
        lacks=(_COPPER, _H2S, _WATER, _ODOUR), remark="EN 589's octane number is assumed. It was replaced in 2019."),
    "cfr1065-720": _built_in(
        "40 CFR 1065.720:2023", "LPG test fuel", Limit("propane", VOL, min="85"), _max("vapour_pressure", "1400"),
        _max("butanes", "5", VOL), _max("butenes", "2", VOL), _max("c5_and_heavier", "0.5", VOL),
        _max("propene", "10", VOL), _max("sulphur", "80"), _max("residue_ml", "0.05"),
        lacks=(_COPPER, _MOISTURE, _OIL_STAIN, _ODOUR),
        remark=f'Its "pentenes and heavier" is taken as all C5 and heavier, and its 38 °C as 37.8 °C. {_GAUGE}'),
}
# fmt: on
