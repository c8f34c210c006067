from tests.browsers import axe, browser, new_page  # noqa: F401
from tests.small_library import recordings, rules, small_catalog, teacher  # noqa: F401
