from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from analysis.determination import Basis
from analysis.evaluation.catalogue import TestKey
from instruments.acquisition.record import Record, Value, encode
from instruments.simulator.blends import PROPANE
from instruments.simulator.evaluation import LINEARITY_FAULT, TEMPERATURE_FAULT
from lims.core import records
from lims.core.models import Notification
from lims.evaluations import feeds
from lims.evaluations.report.results import response
from lims.evaluations.workings import study_of
from tests.support.evaluations import Calls, locked, simulated, small_plan, table
from tests.support.standards import standard


def failures(findings, gc):
    return {check["id"]: check["message"] for check in findings["gcs"][gc]["findings"] if check["status"] == "fail"}


def test_a_planted_temperature_bias_and_non_linearity_are_found_and_the_sound_gc_fails_nothing(lab):
    plan = small_plan(("Sound", "Warm", "Bent"), (TestKey.AMBIENT_TEMPERATURE, TestKey.GAS_COMPOSITION))
    calls = Calls(lab, locked(lab, plan).pk)
    calls.upload(table(plan, simulated(plan, {"Warm": TEMPERATURE_FAULT, "Bent": LINEARITY_FAULT})))
    findings = calls.get("findings")
    assert failures(findings, "Sound") == {}
    assert "Ethane" in failures(findings, "Warm")["ambient-temperature/sensitivity"]
    assert "Ethane" in failures(findings, "Bent")["gas-composition/linearity"]
    assert calls.get()["verdicts"] == {"Sound": "incomplete", "Warm": "fail", "Bent": "fail"}
    # 0.2 % of 4 mol % for each degree, less the 4 % of that which normalisation takes back.
    warm = calls.get("outcome")["gcs"]["Warm"]["tests"]["ambient-temperature"]
    assert warm["sensitivities"]["Pipeline"]["ethane"]["slope"] == pytest.approx(0.002 * 4 * 0.96, rel=0.03)
    assert warm["blocks"][3]["statistics"]["components"]["ethane"]["bias_acceptable"] is False


def test_a_short_block_and_a_total_outside_its_limits_are_named(lab):
    evaluation = locked(lab)
    calls, plan = Calls(lab, evaluation.pk), evaluation.plan
    runs = simulated(plan)
    short = [run for run in runs if run.block == 2 and run.phase == "steady"][:2]
    runs = [
        replace(run, areas={c: 0.9 * area for c, area in run.areas.items()}) if run.block == 3 else run
        for run in runs
        if run not in short
    ]
    calls.upload(table(plan, runs))
    assert [(row["block"]["number"], row["missing"]) for row in calls.get("progress")["blocks"] if row["missing"]] == [
        (2, 2)
    ]
    page = lab.web().get(f"{evaluation.get_absolute_url()}tests/ambient-temperature/").text
    assert "lock 2 (Pipeline) has 3 usable of the 5 needed" in page
    assert "lock 3 (Pipeline) has 89.9" in page or "lock 3 (Pipeline) has 90.0" in page
    assert "3 of 5" in page


def test_rows_never_count_twice_and_a_withdrawn_table_can_come_again(lab):
    evaluation = locked(lab)
    calls, plan = Calls(lab, evaluation.pk), evaluation.plan
    runs = simulated(plan)
    batch = calls.upload(table(plan, runs[:9]))["batch"]
    assert "already" in str(calls.upload(table(plan, runs[:9]), 409))
    assert "9 of these analyses came in before" in str(calls.upload(table(plan, runs[:17]), 409))
    assert "no gas" in str(calls.upload("gas,Methane area\nUnheard of,5", 400))
    assert calls.api.post(f"/api/v1/evaluation-data/{batch}/withdraw/", {"reason": "Partial"}).status_code == 200
    calls.upload(table(plan, runs[:17]))
    assert [run["number"] for run in calls.get("analyses")["analyses"]] == list(range(10, 27))


def test_a_block_with_an_empty_area_or_one_row_five_times_is_not_complete(lab):
    evaluation = locked(lab)
    calls, plan = Calls(lab, evaluation.pk), evaluation.plan
    runs = [run for run in simulated(plan) if run.phase == "steady"]
    runs[6] = replace(runs[6], areas={c: area for c, area in runs[6].areas.items() if c != "ethane"})
    notes = " ".join(calls.upload(table(plan, [*runs[:11], *[runs[11]] * 5]))["assumptions"])
    assert "(ethane), and do not count: 8." in notes
    assert "repeat an earlier analysis, and do not count: 14, 15, 16, 17." in notes
    assert [row["usable"] for row in calls.get("progress")["blocks"][:3]] == [6, 4, 1]
    page = lab.web().get(f"{evaluation.get_absolute_url()}tests/ambient-temperature/").text
    assert "Excluded: It has no figure for ethane." in page
    assert page.count("Complete") == 1


def test_the_count_of_checks_that_lack_evidence_stands_beside_every_verdict(lab):
    evaluation = locked(lab, small_plan(tests=(TestKey.BASELINE,)))
    calls, plan = Calls(lab, evaluation.pk), evaluation.plan
    calls.post("facility", records={"manifold_cleaned": None})
    calls.upload(table(plan, [replace(run, resolution=None) for run in simulated(plan)]))
    assert calls.get()["lacking_evidence"] == {"GC A": 2}
    lacking = calls.get("findings")["gcs"]["GC A"]["lacking_evidence"]
    assert [check["id"] for check in lacking] == ["manifold", "separation"]
    assert "2 lack evidence" in lab.web().get("/evaluations/").text
    page = lab.web().get(evaluation.get_absolute_url()).text
    for words in ("Checks that lack evidence: 2.", "Checks lacking evidence", lacking[1]["needs"]):
        assert words in page


def test_an_excluded_analysis_leaves_the_statistics_and_keeps_its_justification(lab):
    evaluation = locked(lab)
    calls, plan = Calls(lab, evaluation.pk), evaluation.plan
    calls.upload(table(plan, simulated(plan)[:17]))

    def counted():
        lab.work()
        block = calls.get("outcome")["gcs"]["GC A"]["tests"]["ambient-temperature"]["blocks"][1]
        return block["statistics"]["components"]["methane"]["scatter"]["n"]

    assert not calls.post("exclude", analysis=17, reason="The valve stuck")["is_current"]
    assert counted() == 4
    assert "The valve stuck (Test analyst)" in lab.web().get(evaluation.get_absolute_url()).text
    calls.post("exclude", 400, analysis=99, reason="None such")
    calls.post("restore", analysis=17, reason="It did not")
    assert counted() == 5


def test_the_labs_own_runs_come_in_with_their_integrations_and_chromatograms(lab):
    gas, other = (standard(lab, code, PROPANE, basis=Basis.MOL) for code in ("CAL", "OTHER"))
    links = {"instruments": {"GC A": lab.gc.pk}, "certificates": {"Lean calibration": [gas.certificate.pk]}}
    evaluation = locked(lab, **links)
    calls, block = Calls(lab, evaluation.pk), {"gc": "GC A", "block": "ambient-temperature/1"}
    own, wrong = (lab.upload(material).injections.get() for material in (gas, other))
    assert f'value="{own.pk}"' in lab.web().get(f"{evaluation.get_absolute_url()}add-runs/").text
    assert "is a run of OTHER" in str(calls.post("add-runs", 400, injections=[wrong.pk], **block))
    calls.post("add-runs", injections=[own.pk], conditions={"ambient_temperature": "21,5"}, **block)
    calls.post("add-runs", 409, injections=[own.pk], **block)
    (run,) = calls.get("analyses")["analyses"]
    assert {c: area for c, area in run["areas"].items() if area} == own.integrations.get().peaks.areas()
    assert run["areas"]["nitrogen"] == 0  # The plan's gas holds it, and the FID showed no peak.
    assert run["conditions"] == {"ambient_temperature": 21.5}
    lab.work()
    assert response(evaluation, study_of(evaluation))[-1].title == "Chromatogram of Lean calibration on GC A"


def cycle(lab, at, stream="1", amounts=(("C1", 95.2), ("C2", 4.1))):
    values = (
        *(Value(name, "amount", amount, "mol %") for name, amount in amounts),
        Value("ambient_temperature", "condition", 68.0, "degF"),
        Value("heating_value", "property", 1040.0, "Btu/scf"),
    )
    return lab.upload(None, encode(Record(link="gc", stream=stream, time=at, values=values)), "cycle.json")


def test_each_cycle_of_an_on_line_gc_comes_in_once_to_the_block_of_its_time(lab):
    evaluation = locked(lab, instruments={"GC A": lab.gc.pk})
    calls, start = Calls(lab, evaluation.pk), timezone.now() - timedelta(hours=1)
    at = [start + timedelta(minutes=minutes) for minutes in range(30)]
    for number, since in ((2, at[1]), (3, at[10])):
        calls.post("follow", gc="GC A", block=f"ambient-temperature/{number}", stream="1", since=since.isoformat())
    cycle(lab, at[0])
    cycle(lab, at[11], stream="2")
    cycle(lab, at[12])
    late = [cycle(lab, moment) for moment in at[2:7]]
    assert feeds.add_cycle(late[0].injections.get()) is None

    found = calls.get("analyses")["analyses"]
    assert [run["block"] for run in found] == [3, 2, 2, 2, 2, 2]
    assert found[0]["raw"] == {"methane": 95.2, "ethane": 4.1}
    assert found[0]["conditions"]["ambient_temperature"] == pytest.approx(20)
    assert found[0]["properties"] == {}
    assert "not in MJ/m³" in evaluation.batches.first().assumptions[0]
    assert calls.get()["is_current"]  # A block has just filled.

    cycle(lab, at[13], amounts=[("Mystery", 100.0)])
    assert Notification.objects.filter(user=lab.analyst, text__contains="was not taken into").exists()
    calls.post("stop-following")
    cycle(lab, timezone.now() + timedelta(minutes=1))
    assert len(calls.get("analyses")["analyses"]) == 6


def test_a_tables_times_are_by_its_instruments_clock_or_else_the_labs(lab):
    records.update(lab.gc, by=None, time_zone="Asia/Kolkata")
    records.update(lab.record, by=None, time_zone="Europe/Paris")
    evaluation = locked(lab, small_plan(("GC A", "GC B")), instruments={"GC A": lab.gc.pk})
    rows = [f"{gc},ambient-temperature,Lean,2024-02-14 08:30,97,3" for gc in ("GC A", "GC B")]
    calls = Calls(lab, evaluation.pk)
    calls.upload("\n".join(["GC,Test,Gas,Time,Methane,Ethane", *rows]))
    times = [run["at"] for run in calls.get("analyses")["analyses"]]
    assert times == ["2024-02-14T08:30:00+05:30", "2024-02-14T08:30:00+01:00"]
