"""Every failure that a user can cause or mend. Front ends print these without a traceback."""


class MetacatError(Exception):
    """The message names the file, the place and the cause."""


class InputError(MetacatError):
    """A file or address cannot be read as what it should be."""


class CatalogError(MetacatError):
    """A catalog cannot be opened, searched or changed."""


class RulesError(MetacatError):
    """A rules folder has faults."""


class QueryError(MetacatError):
    """A query or a session command cannot be carried out as typed."""


class SourceError(MetacatError):
    """A knowledge source raised an exception that it should not have."""
