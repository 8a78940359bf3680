from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest
from django.db import connection
from django.db.models import Q

from lims.core.models import Counter
from lims.core.prepared import prepared
from lims.samples.models import Sample


@pytest.mark.parametrize("is_switched_off", [False, True])
def test_a_prepared_query_gives_what_the_plain_one_does_for_any_arguments(lab, settings, is_switched_off):
    settings.PLAIN_QUERIES = is_switched_off

    def plain(client, reference, since):
        found = Sample.objects.filter(Q(reference=reference) | Q(created_at__gt=since), client=client)
        return found.select_related("client").order_by("-pk")

    ready = prepared(plain)
    a, b, c = (lab.sample(reference) for reference in ("A", "100 %s'; --", "C"))
    elsewhere = b.created_at.astimezone(ZoneInfo("Asia/Kolkata"))
    for arguments, expected in [
        ((lab.client, "A", elsewhere), [c, a]),
        ((lab.client.pk, b.reference, c.created_at + timedelta(seconds=1)), [b]),
        ((lab.client.pk + 1, "A", elsewhere), []),
    ]:
        assert ready(*arguments) == list(plain(*arguments)) == expected
    assert ready(lab.client, "A", elsewhere)[1].created_at == a.created_at


def test_threads_share_the_sql_but_neither_arguments_nor_connections(transactional_db):
    Counter.objects.bulk_create(Counter(name=str(number), value=number) for number in range(4))
    value = prepared(lambda name: Counter.objects.filter(name=name).values_list("value", flat=True))

    def read(number):
        try:
            return {value(str(number))[0] for _ in range(50)}
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(read, range(4))) == [{0}, {1}, {2}, {3}]


def test_with_plain_queries_a_sample_reaches_its_certificate_and_nothing_is_compiled_by_hand(
    lab, settings, monkeypatch
):
    settings.PLAIN_QUERIES = True
    monkeypatch.setattr("lims.core.prepared._Slot", None)
    result = lab.approve(lab.result())
    assert list(result.sample.certificates.get().results.all()) == [result]
