"""The one exception that is the user's to fix."""


class InputError(ValueError):
    """Bad input. The message names the cause and the place, and is shown without a traceback."""
