"""A definition's worked examples, run as any result is."""

from analysis.errors import InputError
from analysis.examples.comparison import Comparison, Example
from analysis.methods.defined.calculation import Entry, Taken, answer_meant, calculate
from analysis.methods.defined.definition import Definition, WorkedExample
from analysis.properties.catalogue import Property
from analysis.specification import read_figure, squeezed


def _typed(definition: Definition, example: WorkedExample) -> dict[str, str]:
    """By name, in lower case. A test with one reading needs no name."""
    names = [*(each.key for each in definition.entered), *(use.name for use in definition.uses)]
    parts = [part.rpartition("=") for part in example.readings.split(";") if part.strip()]
    typed = {name.strip().lower() or (names[0] if len(names) == 1 else ""): text.strip() for name, _, text in parts}
    if len(parts) != len(names) or typed.keys() != set(names):
        raise InputError(f"write its readings as {'; '.join(f'{name} = …' for name in names)}")
    return typed


def _obtained(definition: Definition, example: WorkedExample) -> str:
    own = definition.answer_reading
    given: dict[str, float | str] = {}
    for name, text in _typed(definition, example).items():
        is_answer = own is not None and name == own.key
        if is_answer and definition.answers:
            given[name] = answer_meant(definition, text)
        elif not (number := read_figure(text, Property(name))).sign:
            given[name] = float(number.number)
        elif is_answer:
            given[name] = f"{number.sign}{number.number:f}"
        else:
            raise InputError(f"{name} must be a plain number.")
    others = {use.name: Taken(float(given.pop(use.name))) for use in definition.uses}
    return calculate(definition, Entry((given,), others)).components[definition.key].reported


def _compared(definition: Definition, example: WorkedExample) -> Comparison:
    """The reported text must match, with its last place."""
    try:
        obtained = _obtained(definition, example)
    except InputError as error:
        obtained = f"no result: {error}"
    is_same = squeezed(obtained) == squeezed(example.expected).replace("−", "-").replace(
        ",", "." if not definition.answers else ","
    )
    return Comparison(example.readings, obtained if is_same else example.expected, obtained, remark=example.source)


def comparisons(definition: Definition) -> list[Comparison]:
    return [_compared(definition, example) for example in definition.examples]


def as_example(definition: Definition, version: int) -> Example:
    title = f"{definition.code}: {definition.name}, version {version}"
    return Example(title, "The laboratory's own definition of the test", lambda: comparisons(definition))
