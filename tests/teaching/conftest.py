from tests.small_library import recordings, rules, small_catalog, teacher  # noqa: F401
