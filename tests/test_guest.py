"""Inside another program, Metacat changes nothing global and can be shared by threads."""

import sys

from tests.commands import run

PROGRAM = """
import gc, sys

def refuse(*arguments):
    raise AssertionError("the collector's settings are the host's")

gc.set_threshold = gc.disable = gc.freeze = refuse
import metacat

with metacat.open_catalog() as catalog:
    assert catalog.search("algebra textbooks").total
assert None not in sys.modules.values()
"""


def test_an_import_and_a_search_leave_the_collector_alone(tmp_path):
    run([sys.executable, "-c", PROGRAM], tmp_path, METACAT_HOME=str(tmp_path))
