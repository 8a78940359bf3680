"""`python -m benchmarks.year`: how often sound work is stopped, how soon a fault is, and what U covers."""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.year.faults import FAULTS
from benchmarks.year.process import play_in_a_new_lab
from benchmarks.year.report import as_text
from benchmarks.year.truth import METHODS


def main():
    faults = "\n".join(f"  {name}: {fault.description}" for name, fault in FAULTS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"faults:\n{faults}", formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--faults", nargs="*", choices=FAULTS, default=list(FAULTS), metavar="FAULT", help="or none")
    parser.add_argument("--days", type=int, default=260, help="working days; faults need 28 or more")
    parser.add_argument("--plantings", type=int, default=2, help="how often in the year each fault is planted")
    parser.add_argument("--seed", type=int, nargs="+", default=[0], help="several are added up")
    parser.add_argument("--ignore-advice", action="store_true", help="keep the charts' default σ and rules")
    parser.add_argument("--processes", type=int, default=2)
    parser.add_argument("--json", type=Path, help="also write all the figures to this file")
    options = parser.parse_args()
    plan = options.faults, options.days, options.plantings
    with ProcessPoolExecutor(options.processes, get_context("spawn"), max_tasks_per_child=1) as pool:
        playing = [
            pool.submit(play_in_a_new_lab, method, *plan, seed, not options.ignore_advice)
            for seed in options.seed
            for method in options.methods
        ]
        years = [year.result() for year in playing]
    if options.json:
        options.json.write_text(json.dumps(years, indent=1))
    print(as_text(years))


if __name__ == "__main__":
    main()
