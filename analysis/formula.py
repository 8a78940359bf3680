"""A lab's own formulas: arithmetic on named figures, and nothing else."""

import ast
import keyword
import math
import operator
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from simpleeval import SimpleEval

from analysis.errors import InputError

MAX_LENGTH, MAX_DEPTH, MAX_POWER = 500, 50, 100
FUNCTIONS: dict[str, Callable[..., float]] = {
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "min": min,
    "max": max,
}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_AS_PEOPLE_WRITE = str.maketrans({"^": "**", "×": "*", "·": "*", "÷": "/", "−": "-", "–": "-", "²": "**2", "³": "**3"})
_ALLOWED = f"Use numbers, names, + − * / ^, brackets and the functions {', '.join(FUNCTIONS)}."
_NAME = re.compile(r"[a-z][a-z0-9_]{0,39}")


class DivisionByZero(InputError):
    pass


def is_name(text: str) -> bool:
    """Whether a formula can hold it. Letter case does not count."""
    name = text.lower()
    return bool(_NAME.fullmatch(name)) and not keyword.iskeyword(name)


@dataclass(frozen=True)
class Formula:
    """`names` are those of the figures that it needs, in lower case."""

    text: str
    names: tuple[str, ...]
    tree: ast.expr

    def value(self, figures: Mapping[str, float]) -> float:
        """
        >>> parse("(Gauge + 3) × 2^2").value({"gauge": 7})
        40.0
        """
        return _evaluate(self.tree, {name: float(figures[name]) for name in self.names})


def _evaluate(tree: ast.expr, figures: Mapping[str, float]) -> float:
    evaluator = SimpleEval(dict(_OPERATORS), dict(FUNCTIONS), dict(figures))
    try:
        value = float(evaluator.eval("", previously_parsed=tree))
    except ZeroDivisionError:
        raise DivisionByZero("it divides by zero.") from None
    except OverflowError:
        value = math.inf
    except ValueError:
        raise InputError("it takes a root, power or logarithm of a figure that has none.") from None
    if not abs(value) < 1e100:
        raise InputError("it comes to a figure that is too large.")
    return value


def _operands(node: ast.expr, source: str) -> list[ast.expr]:
    """What an allowed part of a formula is made of."""
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            node.value = float(number) if abs(number) < 1e100 else math.inf  # Whole numbers would grow without bound.
            return []
        case ast.Name():
            return []
        case ast.UnaryOp() if type(node.op) in _OPERATORS:
            return [node.operand]
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return [node.left, node.right]
        case ast.Call(func=ast.Name(id=name), keywords=[]) if name in FUNCTIONS:
            takes_many = name in ("min", "max")
            if len(node.args) > 1 + takes_many and re.search(
                r"(?<![a-z_\d])\d+,\d", ast.get_source_segment(source, node) or ""
            ):
                raise InputError("write decimals with a point, and put a space after a comma that parts two figures.")
            if not node.args or takes_many != (len(node.args) > 1):
                raise InputError(f"{name} takes {'two or more figures' if takes_many else 'one figure'}.")
            return node.args
        case ast.Call(func=ast.Name(id="log")):
            raise InputError("log could mean either logarithm. Write ln or log10.")
        case ast.Tuple():
            raise InputError("write decimals with a point, as in 0.5.")
    raise InputError(f"“{(ast.get_source_segment(source, node) or source)[:40]}” is not arithmetic. {_ALLOWED}")


def _names(node: ast.expr, source: str, depth: int = 0) -> list[str]:
    """Checks each part on the way, and works out those that hold no name."""
    if depth > MAX_DEPTH:
        raise InputError(f"it is more than {MAX_DEPTH} operations deep. Split it into two tests.")
    inside = [_names(operand, source, depth + 1) for operand in _operands(node, source)]
    is_fixed_power = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow) and not inside[1]
    if is_fixed_power and abs(_evaluate(node.right, {})) > MAX_POWER:  # type: ignore[attr-defined]
        raise InputError(f"a power is too large. The highest is {MAX_POWER}.")
    names = [node.id] if isinstance(node, ast.Name) else [name for each in inside for name in each]
    if not names:
        _evaluate(node, {})
    return names


def _trials(names: tuple[str, ...]) -> Iterator[dict[str, float]]:
    for scale in (0.0137, 1.37, 1370.0):
        yield {name: scale * math.sqrt(2 + place) for place, name in enumerate(names)}


def _always_divides_by_zero(formula: Formula) -> bool:
    def divides_by_zero(figures: Mapping[str, float]) -> bool:
        with suppress(InputError):
            try:
                formula.value(figures)
            except DivisionByZero:
                return True
        return False

    return all(map(divides_by_zero, _trials(formula.names)))


@lru_cache(maxsize=256)
def parse(text: str) -> Formula:
    """Refuses what no figures could make right. Its messages go on from the formula's name and a colon."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"it is longer than the limit of {MAX_LENGTH} characters.")
    source = " ".join(text.translate(_AS_PEOPLE_WRITE).lower().split()).removeprefix("=").strip()
    if stray := re.search(r"[^a-z0-9_+\-*/().,\s]", source):
        raise InputError(
            f"“{stray[0].encode(errors='replace').decode()}” has no place in it. {_ALLOWED}".replace("\x00", "")
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError) as error:
        place = getattr(error, "offset", None)
        where = f"from “{source[place - 1 :][:20]}”" if place and place <= len(source) else "to its end"
        raise InputError(f"it cannot be read {where}. Check its brackets, and that no operator is missing.") from None
    formula = Formula(text, tuple(dict.fromkeys(_names(tree, source))), tree)
    if _always_divides_by_zero(formula):
        raise InputError("it divides by zero.")
    return formula
