import pytest

from analysis.composition import Composition
from analysis.determination import Basis
from analysis.errors import InputError
from instruments.tables.composition import read_certificate, read_composition


@pytest.mark.parametrize(
    "text",
    [
        "component,mol_pct,u95\npropane,97.875,\npropene,2.125,0.0425",
        "Compound\tConcentration (% mol)\tU (k=2)\nC3H8\t97,875 %\t-\nPropylene\t2,125 %\t±0,0425\nTotal\t100\t",
        "Certificate 17\n\nComponent;Mole %;Uncertainty (% rel)\n74-98-6;Balance;\nC3=;2,125;2",
        "component,amount,u\n,mol %,mol %\npropane,97.875,\npropene,2.125,0.0425",
    ],
)
def test_a_certificate_reads_the_same_however_it_is_written(text):
    assert read_composition(text, "c.csv") == Composition(
        Basis.MOL, {"propane": 97.875, "propene": 2.125}, {"propene": 0.0425}
    )


@pytest.mark.parametrize(("heading", "basis"), [("wt%", "mass"), ("% (m/m)", "mass"), ("LV %", "vol")])
def test_the_heading_gives_the_basis(heading, basis):
    assert read_composition(f"component,{heading}\npropane,100", "c.csv").basis == basis


@pytest.mark.parametrize(
    "text", ["propane 95,5\nn-butane 4,5", "name,%\nC3,95.5\nnC4,4.5", "name,mol %,mass %\nC3,96,95.5\nnC4,4,4.5"]
)
def test_the_callers_basis_serves_a_table_that_states_none_or_several(text):
    assert read_composition(text, "c", basis=Basis.MASS) == Composition(Basis.MASS, {"propane": 95.5, "n-butane": 4.5})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("component,mol_pct\nC4H10,100", "c.csv, row 2.*ambiguous"),
        ("component,mol_pct\npropame,100", "unknown component"),
        ("component,mol_pct\npropane,50\nC3H8,50", "row 3.*also in row 2"),
        ("component,mol_pct\npropane,-1", "negative"),
        ("component,mol_pct\npropane,bal\nethane,bal", "only one"),
        ("component,mol_pct\npropane,bal\nethane,60\nmethane,60", "no balance"),
        ("component,mol_pct,mass_pct\npropane,100,100", "Keep one"),
        ("component,mol_pct,u95 (mg/m3)\npropane,100,5", 'in "mg/m3"'),
        ("component,amount,unit\npropane,bal,mol %\nethane,50,mg/m3", "row 3.*no share of the mixture"),
        ("component,amount,unit\npropane,99,mol %\nethane,50,mg/kg", "row 3.*one basis"),
        ("component,mol %,unit\npropane,bal,\nethane,5 %,ppm", "another unit than its row"),
        ("component;mol %\npropane;bal\nethane;1,500 ppm", "could be 1.500 or 1500"),
        ("component,mol %,u\npropane,95,94.9\nethane,5,5.1", "95 ± 94.9 % cannot be right"),
        ("component,mol %,u\npropane,95,± 0.1 %\nethane,5,± 0.5 %", "of the amount or of the whole mixture"),
        ("component,mol %,U (%)\npropane,95,1\nethane,5,1", "of the amount or of the whole mixture"),
        ("component,mol %,Einheit\npropane,bal,\nethane,50,ppm", "Head that column “Unit”"),
        ("component,amount,unit\npropane,bal,\nethane,50,ppm mol\npropene,20,", "row 4.*this one has none"),
        ("propane\t95\t94.9\t0.1", "what column 4 holds"),
        ("component,amount\npropane,100", "mol_pct"),
    ],
)
def test_a_bad_composition_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_composition(text, "c.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Component\tValue\tUnit\tU\nEthane\t2.00\t%\t0.04\nPropene\t50\tppm\t1\nPropane\tbalance\t\t",
        "Component;Unit;Certified;U (% rel)\nEthane;cmol/mol;2,00;2\nPropene;µmol/mol;50;2\nPropane;;bal;",
        "Component,Concentration,U\nEthane,2.00 %,± 2 %\nPropene,50 ppm,± 2 %\nPropane,balance,",
        "Component,Mol %,U\nEthane,2.00,+/- 2 % rel\nPropene,50 ppm,1 ppm\nPropane,balance,",
        "Component,Mol %,U (%)\nEthane,2.00,2\nPropene,0.005,2\nPropane,balance,",
        "Component,Mol %,U (% abs)\nEthane,2.00,0.04 %\nPropene,0.005,0.0001 %\nPropane,balance,",
        "Component,Amount,Unit,U (mol %)\nEthane,2.00,%,0.04\nPropene,50,ppm,0.0001\nPropane,balance,,",
        "Component,Amount,Unit,U,U unit\nEthane,20,mmol/mol,2,% rel\nPropene,50000,ppb,1,ppm\nPropane,balance,,,",
        "Component,Conc (ppm),U (ppm)\nEthane,20000,400\nPropene,50,1\nPropane,balance,",
        "Component,Concentration,Certified value,U\nEthane,2.1,2.00,0.04\nPropene,0.004,0.005,0.0001\nPropane,bal,bal,",
        "Component,Mol %,Certified value,U\nEthane,2.1,2.00,0.04\nPropene,0.004,0.005,0.0001\nPropane,bal,bal,",
        "Propane\tbalance\nEthane\t2.00\t%\t0.04\nPropene\t50\tppm\t1",
        "Propane\tbalance\nEthane\t2.00\t±\t0.04\nPropene\t0.005\t±\t0.0001",
    ],
)
def test_each_figure_is_read_from_its_certified_column_in_its_own_unit(text):
    read = read_composition(text, "c", basis=Basis.MOL)
    assert read.amounts == pytest.approx({"ethane": 2.0, "propene": 0.005, "propane": 97.995})
    assert read.u95 == pytest.approx({"ethane": 0.04, "propene": 0.0001})


def test_a_column_of_units_can_give_the_basis():
    read = read_composition("Component,Value,Unit\nPropane,99.995,% m/m\nEthane,50,mg/kg", "c")
    assert read == Composition(Basis.MASS, {"propane": 99.995, "ethane": 0.005})


@pytest.mark.parametrize("text", ["propane 95 94.9\nethane 5 5.1", "ethane\t0.05\t0.049\npropane\tbalance"])
def test_an_unheaded_second_figure_that_looks_like_an_amount_is_no_uncertainty(text):
    with pytest.raises(InputError, match="Add a row of headings"):
        read_composition(text, "c", basis=Basis.MOL)


def test_what_was_left_out_or_converted_is_named():
    text = "Component,Nominal,Certified,Accuracy\nEthane,60 ppm,50 ppm,2\nPropane,bal,bal,"
    assert read_certificate(text, "c", basis=Basis.MOL).notes == (
        'The amounts are from "Certified". Not used: "Nominal", "Accuracy".',
        "Converted to per cent: Ethane.",
    )


@pytest.mark.parametrize(
    ("text", "amount", "u95"),
    [
        ("Ethane\t2.00 % ± 2 %\nPropane\tbalance", 2, 0.04),
        ("Title\n\nComponent\tMol %\nEthane\t2,00 +/- 0,04\nPropane\tbalance", 2, 0.04),
        ("Ethane\t50 ± 2 ppm\nPropane\tbalance", 0.005, 0.0002),
        ("Component;Certified value ± U;Unit\nPropane;balance;\nEthane;50 ± 2;ppm", 0.005, 0.0002),
        ("Component\tNominal\tCertified\nEthane\t2 ± 0.2\t2.03 ± 0.02\nPropane\tbalance\tbalance", 2.03, 0.02),
        ("Component\tNominal\tCertified\nEthane\t2 ± 0.2\t2.03\nPropane\tbalance\tbalance", 2.03, None),
    ],
)
def test_an_amount_may_have_its_uncertainty_in_its_cell(text, amount, u95):
    found = read_composition(text, "pasted", basis=Basis.MOL)
    assert (found.amounts["ethane"], found.u95.get("ethane")) == (pytest.approx(amount), pytest.approx(u95))


def test_an_amount_with_two_uncertainties_is_refused():
    with pytest.raises(InputError, match="not a number"):
        read_composition("Component\tMol %\tU\nEthane\t2.00 ± 0.04\t0.1\nPropane\tbalance", "pasted")
