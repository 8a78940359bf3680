"""Release 0.1.0 moved a certificate to its sample's new client. The trail says whose it was at issue."""

from django.db import migrations


def return_to_addressees(apps, schema_editor):
    database = schema_editor.connection.alias
    certificates, events, jobs = (
        apps.get_model(name).objects.using(database) for name in ("reports.Certificate", "core.AuditEvent", "core.Job")
    )
    at_issue = {}
    for record, before in events.filter(action="certificate.changed").order_by("pk").values_list("record", "before"):
        if "client" in before:
            at_issue.setdefault(int(record.partition(":")[2]), before["client"])
    samples = set()
    for pk, client in at_issue.items():
        certificates.filter(pk=pk).update(addressee=client)
        samples.add(certificates.values_list("sample", flat=True).get(pk=pk))
    for sample in sorted(samples):
        for pk in certificates.filter(sample=sample, status="current").values_list("pk", flat=True):
            jobs.create(kind="certificate.settle", queue="today", arguments={"certificate": pk})


class Migration(migrations.Migration):

    dependencies = [('reports', '0002_addressee')]

    operations = [migrations.RunPython(return_to_addressees)]
