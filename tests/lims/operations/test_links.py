"""What a result or a certificate rests on is held by triggers, and `verify` finds a change that got past them."""

import sqlite3
from contextlib import closing

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction

from lims.core import triggers
from lims.core.base import Record
from lims.home import DATABASE_FILE
from tests.support.calibrations import BLEND, CARGO, analysed, calibrate, inject, peak_table
from tests.support.releases.stored import RELEASES, deployment_of
from tests.support.servers import ROOT
from tests.support.standards import standard
from tests.support.sulphur import CALIBRATION, bench, newest, propane  # noqa: F401
from tests.support.verified import failures

# As the release that brought each signed it, in this order. `out_of_scope` is covered too, where it has a value.
SIGNED = {
    "Authorisation": "user method duty valid_from valid_until evidence file file_name",
    "Enforcement": "enforced reason",
    "Fault": "equipment consumable found_at reason",
    "ProficiencyInvestigation": "round cause corrective_action effect",
    "Calibration": "setup number values method_version evidence findings pins first_injected_at last_injected_at "
    "valid_from valid_until",
    "Certificate": "number sample amends reason content token specification_version verdict",
    "ControlLimits": "chart number source values rule_values check_values point_ids through",
    "Doubt": "result source cause",
    "Evaluation": "number design instruments certificates",
    "EvaluationReport": "evaluation issue content",
    "Investigation": "number setup failed_at since cause corrective_action decision justification returned_at",
    "MethodVersion": "setup number values properties conditions",
    "Result": "series version sample material method instrument method_version calibration injected_at inputs pins "
    "values software",
    "SpecificationVersion": "specification number edition rule limits out_of_scope",
    "Standard": "",
    "StandardCertificate": "standard number values coverage_factor sulphur_mg_kg sulphur_u95 sulphur_compound matrix "
    "density molar_mass reference file file_name gravimetric certified_by_mass_and_volume",
    "TableConfirmation": "table digest compared_with",
}
RECORDS = [model for model in apps.get_models() if issubclass(model, Record)]


def test_signatures_cover_the_fields_that_they_always_have():
    assert {model.__name__: " ".join(model.SIGNED) for model in RECORDS if model.SIGNED is not None} == SIGNED


def test_every_link_is_held_but_a_clients_users_and_no_field_is_misspelt():
    loose = []
    for model in RECORDS:
        held = {*model.FROZEN, *model.SET_ONCE}
        assert {*held, *model.FILLED_LATER} <= {field.name for field in model._meta.get_fields()}, model
        loose += [str(field) for field in model._meta.many_to_many if field.name not in held]
    assert loose == ["clients.Client.users"]


def link_changes(table, owner, other, others, said):
    """A link is taken away, pointed elsewhere, and added."""
    free = f"(SELECT MIN(id) FROM {others} WHERE id NOT IN (SELECT {other} FROM {table} WHERE {owner} = link.{owner}))"
    first = f"id = (SELECT MIN(id) FROM {table})"
    return {
        f"DELETE FROM {table} WHERE {first}": said,
        f"UPDATE {table} AS link SET {other} = {free} WHERE {first}": said,
        f"INSERT INTO {table} ({owner}, {other}) SELECT {owner}, {free} FROM {table} AS link WHERE {first}": said,
    }


LINKS = [
    ("reports_certificate_results", "certificate_id", "result_id", "results_result", "the results"),
    ("results_result_integrations", "result_id", "integration_id", "runs_integration", "the integrations"),
    ("results_result_sources", "from_result_id", "to_result_id", "results_result", "the sources"),
    ("calibrations_calibration_integrations", "calibration_id", "integration_id", "runs_integration", "the integ"),
    (
        *("calibrations_calibration_certificates", "calibration_id", "standardcertificate_id"),
        *("standards_standardcertificate", "the certificates"),
    ),
]
REFUSED = {
    **{statement: said for link in LINKS for statement, said in link_changes(*link).items()},
    "DELETE FROM sulphur_sequence_results": "the sulphur sequences",
    "UPDATE reports_certificate SET file_id = (SELECT MIN(file_id) FROM runs_run)": "trail in: file",
    "UPDATE reports_certificate SET file_id = NULL": "trail in: file",
    "UPDATE results_result SET test_id = NULL": "trail in: test",
    "UPDATE calibrations_calibration SET accepted_by_id = created_by_id": "trail in: accepted_by",
}
# These may change, but only with an entry in the trail.
WATCHED = {
    "UPDATE runs_injection SET sample_id = (SELECT MAX(id) FROM samples_sample) WHERE sample_id > 0": "in: sample",
    "UPDATE samples_sample SET client_id = NULL": "trail in: client",
    "UPDATE results_result SET authors = '[]'": "trail in: authors",
    "UPDATE results_result SET lab_checks = '[{}]'": "trail in: lab_checks",
    "UPDATE calibrations_calibration SET override_reason = 'Was empty'": "trail in: override_reason",
}


@pytest.fixture
def linked(lab, bench):  # noqa: F811
    blend = standard(lab, "CAL-1", BLEND)
    calibrate(lab, *(inject(lab, blend, peak_table(BLEND, days)) for days in (3, 3.01)), override_reason="Test")
    lab.approve(analysed(lab, CARGO, 0), "Test")
    sample = bench.sample(["d2163", "d6667"])
    gc = analysed(lab, BLEND, 0, sample)
    bench.run([*CALIBRATION, propane(sample, 40)], matrix=False)
    assert list(newest(sample).sources.all()) == [gc]
    connection.check_constraints()  # PostgreSQL alters no table that has constraints still to check.


def test_the_database_refuses_each_change_and_verify_finds_it_once_the_triggers_are_gone(linked):
    with connection.cursor() as cursor:
        for statement in REFUSED:
            with pytest.raises(DatabaseError, match="never deleted or rewritten"), transaction.atomic():
                cursor.execute(statement)
        triggers.remove()
        for statement, said in (REFUSED | WATCHED).items():
            with transaction.atomic():
                cursor.execute(statement)
                assert said in failures(), statement
                transaction.set_rollback(True)


def test_a_trigger_of_an_earlier_release_is_replaced(lab):
    connection.check_constraints()
    triggers.remove()
    stale = triggers.Trigger("clients_client", 'UPDATE OF "name"')
    with connection.cursor() as cursor:
        cursor.execute(stale.sql(connection.vendor))
        triggers.install()
        cursor.execute("UPDATE clients_client SET name = name")
    assert triggers.missing() == []


def test_changed_links_are_found_in_a_lab_of_the_first_release_whose_trail_does_not_name_them(tmp_path):
    deployment = deployment_of(ROOT, tmp_path / "lab")
    assert deployment.run("restore", RELEASES[0].backup).returncode == 0
    with closing(sqlite3.connect(deployment.folder / DATABASE_FILE, isolation_level=None)) as database:
        for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            database.execute(f'DROP TRIGGER "{name}"')
        expected = []
        for table, owner, *rest in LINKS:
            _, repointing, _ = link_changes(table, owner, *rest)
            ((pk,),) = database.execute(f"{repointing} RETURNING {owner}").fetchall()
            expected.append((f"({table.split('_')[1]}:{pk}) no longer has", rest[-1].removeprefix("the ")))
    lines = [line for line in deployment.run("verify").stdout.splitlines() if line.startswith("FAILED")]
    assert all(any(record in line and link in line for line in lines) for record, link in expected), lines
    assert all(any(record in line for record, _ in expected) for line in lines), lines
