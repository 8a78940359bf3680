import hashlib
import struct
from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from instruments.identity import adds_trace, fingerprint, is_same
from instruments.injection import Injection, Signal, VendorPeak


def channel(seed, points=200, name="FID"):
    return Signal(name, "pA", np.arange(points) / 5, np.random.default_rng(seed).normal(8, 0.01, 200)[:points])


def table(*areas):
    return Signal("FID", vendor_peaks=tuple(VendorPeak(None, area, name=f"peak {n}") for n, area in enumerate(areas)))


def twice_hashed(data):
    return hashlib.sha256(hashlib.sha256(data).digest()).hexdigest()[:32]


def test_fingerprints_keep_the_form_in_which_labs_have_stored_them():
    ramp = Signal("FID", "pA", np.arange(20.0), np.arange(20.0))
    assert fingerprint(Injection((ramp,))) == twice_hashed(struct.pack("<20f", *range(20)))
    assert fingerprint(Injection((table(95.5, 4.5),))) == twice_hashed(b"4.5 0;95.5 0")


@given(st.integers(0, 10**6), st.text(max_size=5), st.integers(20, 199))
def test_a_trace_is_known_under_any_name_in_any_order_of_channels_and_by_its_beginning(seed, name, points):
    whole = Injection((channel(seed), channel(seed + 1, name="TCD")), "Tank 1", source="1.D")
    renamed = Injection(tuple(replace(signal, name=name) for signal in whole.signals[::-1]), name)
    begun = Injection((channel(seed, points),))
    assert fingerprint(renamed) == fingerprint(whole)
    assert is_same(begun, whole) and adds_trace(whole, begun) and not adds_trace(begun, whole)


def test_a_channel_that_two_injections_share_does_not_make_them_one():
    oven, idle = (Signal("Oven", "°C", np.arange(200.0), values) for values in (np.arange(200.0), np.zeros(200)))
    for shared in (oven, idle):
        assert not is_same(Injection((shared, channel(1))), Injection((shared, channel(2))))
    assert not is_same(Injection((idle, table(1, 2))), Injection((idle, table(1, 3))))


def test_a_report_is_known_beside_the_folder_that_holds_it_and_its_trace():
    folder = Injection((replace(channel(1), vendor_peaks=table(95.5, 4.5).vendor_peaks),))
    assert is_same(Injection((table(95.5, 4.5),)), folder)
    assert not is_same(Injection((table(95.5, 4.6),)), folder)
