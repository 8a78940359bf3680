from django.db import migrations

from instruments.identity import fingerprint
from lims.core import files
from lims.runs import recordings


def take_fingerprints(apps, schema_editor):
    injections = apps.get_model("runs", "Injection").objects.using(schema_editor.connection.alias)
    last = 0
    while batch := list(injections.filter(pk__gt=last).order_by("pk").only("data")[:500]):
        for injection in batch:
            try:
                data, fault = files.read(injection.data_id)
                injection.fingerprint = "" if fault else fingerprint(recordings.decode(data))
            except (OSError, ValueError):  # A lost file must not stop the upgrade, and `verify` names it.
                injection.fingerprint = ""
        injections.bulk_update(batch, ["fingerprint"])
        last = batch[-1].pk


def settle_retests(apps, schema_editor):
    """Release 0.1.0 told by the clock what a retest had discarded."""
    using = schema_editor.connection.alias
    tests, injections, results = (
        apps.get_model(name).objects.using(using) for name in ("samples.SampleTest", "runs.Injection", "results.Result")
    )
    for test in tests.filter(retested_at__isnull=False).iterator():
        earlier = injections.filter(sample=test.sample_id, assigned_at__lte=test.retested_at).order_by("pk")
        versions = results.filter(series=f"sampletest:{test.pk}", created_at__lte=test.retested_at)
        tests.filter(pk=test.pk).update(
            discarded=[f"injection:{pk}" for pk in earlier.values_list("pk", flat=True)],
            retested_after=max(versions.values_list("version", flat=True), default=0),
        )


class Migration(migrations.Migration):

    dependencies = [
        ('results', '0003_checks'),
        ('runs', '0003_identity'),
    ]

    operations = [
        migrations.RunPython(take_fingerprints, migrations.RunPython.noop),
        migrations.RunPython(settle_retests, migrations.RunPython.noop),
    ]
