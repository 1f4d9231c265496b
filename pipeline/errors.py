"""The one error type that commands show to people without a traceback."""


class MotionrefError(Exception):
    """Something the user can put right. The message names the place, the cause and the next step."""

    exit_code = 1


class UsageError(MotionrefError):
    """An option or argument that cannot be meant as typed."""

    exit_code = 2
