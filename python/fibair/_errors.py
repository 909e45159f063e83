"""What the package raises and warns of."""


class FibairError(Exception):
    """A call could not be completed. The text is Fibair's own message."""


class InputError(FibairError, ValueError):
    """A mistake in a campaign, an array or an argument: exit status 2 of the command."""


class JavaError(FibairError):
    """Java is missing, or could not start Fibair."""


class FailureWarning(RuntimeWarning):
    """A receiver or a point failed, so a result lacks its rows."""
