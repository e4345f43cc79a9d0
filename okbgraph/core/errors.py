"""The errors that a user can cause and mend."""


class OkbError(Exception):
    """Something the user can mend. The message names the cause."""


class InputError(OkbError):
    """A file, argument, name or query cannot be used as given."""


class StoreError(OkbError):
    """The store or its server cannot be reached, started or opened."""
