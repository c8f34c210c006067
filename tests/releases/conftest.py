from tests.importing.conftest import contents, in_child

__all__ = ["contents", "in_child"]
