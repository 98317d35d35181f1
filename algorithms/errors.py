"""The two ways in which work ends early."""


class InputError(ValueError):
    """Something the user gave cannot be used. The message is one sentence that names the cause."""


class Cancelled(Exception):
    """The work was cancelled through its `Progress`."""
