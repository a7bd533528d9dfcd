"""The errors that Ductilis raises on purpose, and help with wording a message."""


class DuctilisError(Exception):
    """Base of every error whose message is written for the user."""


class InputError(DuctilisError, ValueError):
    """Input that is refused. The message names the key, the value and the limit."""


class ConvergenceError(DuctilisError):
    """An iteration found no solution, so there is no result."""


def counted(count: int, one: str, many: str = "") -> str:
    """A number with its noun, for a message. `many` is a plural that is not made with an s.

    >>> counted(1, "test"), counted(1200, "test"), counted(2, "row is", "rows are")
    ('1 test', '1,200 tests', '2 rows are')
    """
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def message_of(error: Exception) -> str:
    """What the user is told of an error."""
    if isinstance(error, DuctilisError):
        return str(error)
    return f"internal fault ({type(error).__name__}: {error}); please report it"
