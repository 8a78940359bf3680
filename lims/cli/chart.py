"""`gaslims chart`: control limits from a table of results, and the points that break a rule."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from analysis.checks import Status
from analysis.errors import InputError
from analysis.qc.establish import establish
from analysis.qc.limits import lines
from analysis.qc.rules import describe, judge_series
from analysis.qc.settings import Policy, SigmaFrom
from instruments.files import load
from instruments.readers.options import ReadOptions
from instruments.tables.history import read_history
from lims.cli.options import DateOrder, DecimalMark, JsonFlag, choice, file_argument
from lims.cli.output import print_checks, print_json, print_table


def chart(
    table: Annotated[Path, file_argument("Columns value and, optionally, date; oldest first.")],
    baseline: Annotated[int | None, typer.Option(help="Set the limits from the first N results.", metavar="N")] = None,
    column: Annotated[str, typer.Option(help="The heading of the results, if it is not value.")] = "",
    where: Annotated[list[str] | None, typer.Option(help="Keep only these rows.", metavar="HEADING=TEXT")] = None,
    sigma_from: Annotated[SigmaFrom, choice("How sigma is estimated.")] = SigmaFrom.MOVING_RANGE,
    date_order: DateOrder = "auto",
    decimal_mark: DecimalMark = "auto",
    as_json: JsonFlag = False,
) -> None:
    """Set control limits for a series of QC results, and list the points that break a rule."""
    if not all("=" in each for each in where or ()):
        raise typer.BadParameter("write it as HEADING=TEXT", param_hint="--where")
    history = read_history(
        load(table),
        table.name,
        value_column=column,
        where=dict(each.split("=", 1) for each in where or ()),
        options=ReadOptions(date_order=date_order, decimal_mark=decimal_mark),
    )
    values = history.values
    if baseline is not None and not 2 <= baseline <= len(values):
        raise InputError(f"{table.name}: the baseline must be from two results to all {len(values)}, not {baseline}.")
    dates = [result.at for result in history.results[:baseline] if result.at]
    try:
        found = establish(values[:baseline], dates, Policy(sigma_from=sigma_from))
        violations = judge_series(values, found.limits).violations
    except InputError as error:
        raise InputError(f"{table.name}: {error}") from None
    drawn = lines(found.limits)

    remarks = list(history.assumptions)
    if len(dates) > 1 and dates[0].date() > dates[-1].date():
        remarks.append(
            "The dates run backwards, and the results were charted in the file's order. Put the oldest first."
        )
    if as_json:
        remarks += [check.message for check in found.checks if check.status == Status.WARN]
    for remark in remarks:
        print(f"Warning: {remark}", file=sys.stderr)
    if as_json:
        figures = {"mean": drawn.centre, "sigma": found.limits.sigma, "lcl": drawn.lcl, "ucl": drawn.ucl}
        broken = [{"row": each.index + 1, "rule": each.rule} for each in violations]
        print_json({**figures, "violations": broken, "checks": found.checks})
        return
    print_table(
        f"Limits from {found.limits.count} of {len(values)} results; sigma is {found.limits.sigma:.6g}",
        ("Chart", "Lower", "Centre", "Upper"),
        [
            (name, *(f"{figure:.7g}" for figure in row))
            for name, *row in (
                ("Individuals, control", drawn.lcl, drawn.centre, drawn.ucl),
                ("Individuals, warning", drawn.lwl, drawn.centre, drawn.uwl),
                ("EWMA", drawn.ewma_lcl, drawn.centre, drawn.ewma_ucl),
                ("Moving range", 0, drawn.moving_range_centre, drawn.moving_range_ucl),
            )
        ],
    )
    if violations:
        rows = [(str(v.index + 1), f"{values[v.index]:.7g}", v.rule, describe(v.rule)) for v in violations]
        print_table("Violations", ("Row", "Value", "Rule", "Finding"), rows, text_columns=4)
    else:
        print("No point breaks a rule.\n")
    print_checks(found.checks)
