"""The pages of `metacat desk`. What they do to rules is in `metacat.teaching`."""

from metacat.workbench.app import make_app
from metacat.workbench.guard import LOOPBACK, new_token

__all__ = ["LOOPBACK", "make_app", "new_token"]
