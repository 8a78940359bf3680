"""A new GC method: D2163's calculation under a lab's own name."""

from dataclasses import replace

from analysis.methods.d2163 import astm

METHOD = replace(astm.METHOD, key="house-lpg", title="House 12: hydrocarbons in LPG", citation="House method 12")
