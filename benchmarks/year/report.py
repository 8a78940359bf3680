"""The figures, as Markdown tables."""

from collections import Counter, defaultdict

from benchmarks.year.faults import FAULTS


def _table(title, header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join([title, "", *(f"| {' | '.join(map(str, line))} |" for line in lines), ""])


def _share(count, total):
    return f"{100 * count / total:.1f} %" if total else "none"


def _listed(counts):
    return ", ".join(f"{id} {count}" for id, count in counts.most_common()) or "none"


def _sound_rows(method, years):
    def total(key):
        return sum((year[key] for year in years[1:]), years[0][key])

    def covered(key):
        hits, count = map(sum, zip(*(year["intervals"][key] for year in years), strict=True))
        return f"{_share(hits, count)} of {count}" if count else ""

    results = total("results")
    checks = [method, results, _share(total("failed"), results), _listed(total("failed_by_check"))]
    checks += [_listed(total("failed_by_lab_check")), _share(total("wrong"), results)]
    stops = [method, total("stops"), _listed(total("stops_by_cause")), _share(total("held"), results), total("retests")]
    warnings = [method, _listed(total("warned_by_check")), _listed(total("refused_calibrations"))]
    return checks, stops, warnings, [method, *map(covered, years[0]["intervals"])]


def _fault_row(name, method, outcomes):
    days = sorted(each["caught_after_days"] for each in outcomes if each["caught_by"])
    after = " to ".join(map(str, dict.fromkeys(days[:1] + days[-1:])))
    by = ", ".join(Counter(each["caught_by"] for each in outcomes if each["caught_by"]))
    wrong, left, warned = (
        sum(each[key] for each in outcomes) for key in ("wrong", "unflagged", "unflagged_with_warning")
    )
    warnings = ", ".join(sorted({id for each in outcomes for id in each["warnings"]}))
    return [name, method, f"{len(days)} of {len(outcomes)}", after, by, wrong, left, f"{warned} {warnings}".strip()]


def as_text(years):
    sound, faults = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for year in years:
        sound[year["method"]].append(year["sound"])
        for name, outcomes in year["faults"].items():
            faults[name][year["method"]] += outcomes
    checks, stops, warnings, intervals = zip(*(_sound_rows(*each) for each in sound.items()), strict=True)
    planted = [_fault_row(name, *each) for name in FAULTS for each in faults[name].items()]
    tables = [
        (
            "With nothing wrong",
            ["Method", "Results", "Fail a method's check", "By check", "The lab's checks that fail", "Wrong by chance"],
            checks,
        ),
        ("QC's stops, with nothing wrong", ["Method", "Stops", "By cause", "Results held", "Retests"], stops),
        ("Lesser objections, with nothing wrong", ["Method", "Warnings", "Calibrations refused"], warnings),
        (
            "Stated 95 % intervals that cover the truth",
            ["Method", "Before the charts have limits", "After", "After, with a chart of its own", "After, with none"],
            intervals,
        ),
        (
            "Planted faults",
            ["Fault", "Method", "Caught", "Working days", "By", "Wrong results", "Left unflagged", "Of those, warned"],
            planted,
        ),
    ]
    return "\n".join(_table(*table) for table in tables if table[2])
