from analysis.errors import InputError
from analysis.methods.defined.definition import Definition
from analysis.methods.defined.examples import comparisons
from lims.accounts.models import User
from lims.core.errors import Conflict
from lims.core.guards import Guard
from lims.methods.definitions import names
from lims.methods.definitions.selectors import definitions
from lims.methods.models import TestDefinition

MAY_ACCEPT_DEFINITION = Guard[TestDefinition]("Accept a test's definition")


def require_same_meaning(test: TestDefinition, new: Definition) -> None:
    """Charts, trends and other tests' formulas would mix the old figures with the new."""
    old = test.terms
    if test.in_force and (old.unit, old.answer) != (new.unit, new.answer):
        used_by = [other.code for other in definitions() if any(use.test == test.code for use in other.terms.uses)]
        if used_by or test.setup.instrument.results.filter(method=test.code).exists():
            why = f"{used_by[0]} is calculated from it" if used_by else "it has results"
            raise Conflict(f"The unit and the kind of answer of {test.code} stay, as {why}. Define a new test.")


@MAY_ACCEPT_DEFINITION.condition
def its_worked_examples_hold(test: TestDefinition, by: User) -> None:
    if test.proposed and (wrong := [each for each in comparisons(test.proposed.settings) if not each.agrees]):
        raise Conflict(
            f"A worked example does not hold. With {wrong[0].name} it should report {wrong[0].expected}, and gives "
            f"{wrong[0].shown}. Propose a change that corrects the example or the test."
        )


@MAY_ACCEPT_DEFINITION.condition
def it_fits_the_other_tests(test: TestDefinition, by: User) -> None:
    """They may have changed since it was proposed."""
    if test.proposed is None:
        return
    definition, tests = test.proposed.settings, {other.code: other for other in definitions()}
    require_same_meaning(test, definition)
    for use in (use for use in definition.uses if use.test):
        other = tests[use.test]
        if other.in_force is None:
            raise Conflict(f"Its formula uses {other}, which must be accepted first.")
        if (other.terms.unit, other.terms.answer) != (use.unit, "figure"):
            raise Conflict(f"The unit of {other} has changed. Check the formula, and propose it again.")
    try:
        names.require_no_cycle(definition, list(tests.values()))
    except InputError as error:
        raise Conflict(str(error)) from None
