"""The base of the records that every analysis makes by the dozen."""

from typing import TYPE_CHECKING, Any, Self, dataclass_transform

from msgspec import Struct


@dataclass_transform(frozen_default=True)
class Record(Struct, frozen=True, order=True):
    """Like a named tuple, but several times as quick to make, copy and read. It does not unpack.

    What a kernel takes must be a true named tuple.
    """

    if TYPE_CHECKING:

        def _replace(self, **changes: Any) -> Self: ...

    else:
        _replace = Struct.__replace__
