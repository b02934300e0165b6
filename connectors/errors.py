"""Every message here names the cause and the next step, and holds no secret."""


class ConnectorError(Exception):
    """The tracker failed or could not be reached. The base of all errors here.

    Each takes its message as its one argument, and sprintbot shows that to the user. The first sentence gives the
    cause, and the rest the next step.
    """


class BadInput(ConnectorError):
    """The user's to mend: a token, a board's name, a setting or a file."""


class Refused(ConnectorError):
    """The tracker answered no to one request, so nothing was changed."""


class NotFound(Refused):
    """What the request names is deleted, or hidden from this account."""


class Unconfirmed(ConnectorError):
    """A write got no clear answer and may have taken effect: look before sending it again."""


class Overtaken(Refused):
    """Someone changed the issue after it was last read, so their edit stands and the write was not made."""
