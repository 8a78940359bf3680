"""`gaslims`, with the lines that register a new GC method and a new technique: python -m tests.support.extended"""

import sys

from analysis.methods import registry
from lims.cli import main

registry.MODULES.append("tests.support.extended.house_method")
if sys.argv[1] != "quantify":  # The calculators load no Django, so a real technique keeps its method under analysis/.
    from lims import settings

    registry.MODULES.append("tests.support.extended.moisture")
    settings.TECHNIQUES.append("tests.support.extended.moisture")
main()
