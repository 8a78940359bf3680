"""The usual tests of LPG and natural gas, for a lab to complete from its own copies of the standards.

None was written from its standard's text. So they hold no precision or uncertainty, and no range but that an
amount is not negative. Their rounding is a placeholder, and the standards' numbers are unconfirmed.
The only constants are the standard atmosphere and 10⁶ mg/kg.
"""

from analysis.methods.defined.definition import Definition, Reading, WorkedExample
from analysis.properties.catalogue import PROPERTIES

_BY_ARITHMETIC = "Plain arithmetic, and no standard's example"

_TESTS = (
    Definition(
        "VP",
        "Vapour pressure at 37.8 °C",
        "ASTM D1267",
        "kPa gauge",
        limited_as="vapour_pressure",
        readings=(
            Reading("gauge", "Gauge", "kPa"),
            Reading("correction", "Gauge correction", "kPa"),
            Reading("barometer", "Barometer", "kPa"),
        ),
        formula="gauge + correction + barometer - 101.325",
        decimals=0,
        equipment=("Pressure gauge", "Barometer", "Water bath"),
        examples=(WorkedExample("gauge = 1200; correction = -5; barometer = 98.325", "1192", _BY_ARITHMETIC),),
    ),
    Definition(
        "COPPER",
        "Copper strip corrosion",
        "ASTM D1838",
        answer="classes",
        classes=PROPERTIES["copper_strip"].choices,
        limited_as="copper_strip",
        equipment=("Water bath",),
    ),
    Definition(
        "RESIDUE", "Residue on evaporating 100 mL", "ASTM D2158", "mL", limited_as="residue_ml", decimals=2, lowest=0
    ),
    Definition("OIL-STAIN", "Oil stain", "ASTM D2158", answer="pass-or-fail"),
    Definition(
        "RESIDUE-MASS",
        "Evaporation residue by mass",
        "EN 15471",
        "mg/kg",
        limited_as="residue_mg_kg",
        readings=(
            Reading("sample", "Sample", "g"),
            Reading("empty", "Dish, empty", "g"),
            Reading("dried", "Dish with residue", "g"),
        ),
        formula="(dried - empty) / sample * 1000000",
        decimals=0,
        equipment=("Balance",),
        examples=(WorkedExample("sample = 200; empty = 50.0000; dried = 50.0060", "30", _BY_ARITHMETIC),),
    ),
    Definition(
        "H2S",
        "Hydrogen sulphide",
        "ASTM D2420",
        answer="pass-or-fail",
        classes=("negative", "positive"),
        limited_as="hydrogen_sulphide_test",
        equipment=("Lead acetate paper",),
    ),
    Definition("WATER", "Water, by valve freeze", "ASTM D2713", answer="pass-or-fail", limited_as="water_test"),
    Definition("ODORANT", "Ethyl mercaptan in the vapour", "ASTM D5305", "ppm by volume", decimals=0, lowest=0),
    Definition(
        "ODOUR",
        "Odour at 20 % of the lower flammability limit",
        "EN 589",
        answer="pass-or-fail",
        classes=("distinctive", "not distinctive"),
        limited_as="odour",
    ),
    Definition(
        "VOLATILITY",
        "Temperature at 95 % evaporated",
        "ASTM D1837",
        "°C",
        limited_as="evaporated_95",
        decimals=1,
        equipment=("Thermometer",),
    ),
    Definition(
        "RD",
        "Relative density, by pressure hydrometer",
        "ASTM D1657",
        limited_as="relative_density",
        decimals=3,
        lowest=0,
        equipment=("Hydrometer",),
    ),
    Definition("DEW-POINT", "Water dew point of gas", "ASTM D1142", "°C", decimals=1, equipment=("Dew-point tester",)),
    Definition(
        "H2S-TUBE", "Hydrogen sulphide in gas, by stain tube", "ASTM D4810", "ppm by volume", decimals=1, lowest=0
    ),
)
STARTING_POINTS = {definition.code: definition for definition in _TESTS}
