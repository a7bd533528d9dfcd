"""Runs the numeric kernels as plain Python at first, and compiled by numba once that pays.

Loading numba costs about a second, more than a few analyses take without it. So a kernel is an
ordinary function that keeps to numba's subset of Python and allocates nothing: its caller hands
it the arrays to fill. `DUCTILIS_COMPILE=always` or `never` overrides the choice.
"""

import hashlib
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from struct import pack_into
from typing import Any, Generic, TypeVar, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

Ts = TypeVarTuple("Ts")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])

_CALLS_BEFORE_COMPILING = 300  # about thirty analyses
_HEAD_START = 2.0  # s for a first answer, before a compiling thread competes with it
_MODE = os.environ.get("DUCTILIS_COMPILE", "auto")
_OPTIONS = {
    "error_model": "numpy",
    "forceinline": True,
    "_nrt": False,
}  # no reference counts in the inner loops

_compiling = threading.Lock()
_interpreting = ContextVar("interpreting", default=False)
_hurrying = ContextVar("hurrying", default=False)
_unregistered: list[Callable[..., Any]] = []
_plain_calls_left = {"always": 0.0, "never": float("inf")}.get(_MODE, _CALLS_BEFORE_COMPILING)


def kernel(function: F) -> F:
    """Mark a function that compiled code may call. It stays an ordinary function."""
    _unregistered.append(function)
    return function


def use_compiled() -> None:
    """Run every later kernel call compiled, for a caller that knows much work is coming."""
    global _plain_calls_left
    if _MODE != "never":
        _plain_calls_left = 0


@contextmanager
def interpreted() -> Iterator[None]:
    """Run kernels as plain Python within this block, whatever the process has done before."""
    token = _interpreting.set(True)
    try:
        yield
    finally:
        _interpreting.reset(token)


@contextmanager
def without_waiting() -> Iterator[None]:
    """Within this block, a kernel runs as plain Python while another thread compiles it."""
    token = _hurrying.set(_MODE != "never")
    try:
        yield
    finally:
        _hurrying.reset(token)


def table(numbers: Sequence[float], columns: int) -> NDArray[np.float64]:
    """Rows that lie end to end, as an array for a kernel. It may have no rows."""
    count = len(numbers)
    rows = np.empty((count // columns, columns))
    # In the midst of an analysis, `np.array` takes three times as long.
    pack_into(f"{count}d", rows, 0, *numbers)  # type: ignore[arg-type]
    return rows


class entry(Generic[*Ts, R]):
    """Decorates a kernel that Python calls.

    One that takes a named tuple is compiled once, for its first call. Arrays within that tuple
    must always be contiguous.
    """

    def __init__(self, function: Callable[[*Ts], R]) -> None:
        self.plain = function
        self._compiled: Callable[[*Ts], R] | None = None
        self._is_ordered = False
        self.__doc__ = function.__doc__

    def __call__(self, *args: *Ts) -> R:
        global _plain_calls_left
        if _interpreting.get():
            return self.plain(*args)
        if self._compiled is None:
            if _hurrying.get():
                if not self._is_ordered:
                    self._is_ordered = True
                    later = threading.Timer(_HEAD_START, self._compile_ahead, (args,))
                    later.daemon = True
                    later.start()
                return self.plain(*args)
            if _plain_calls_left > 0:
                _plain_calls_left -= 1
                return self.plain(*args)
            with _compiling:
                self._compiled = self._compiled or _compile(self.plain, args)
        return self._compiled(*args)

    def _compile_ahead(self, args: tuple[Any, ...]) -> None:
        with _compiling:
            import numba

            compiled: Any = self._compiled or _compile(self.plain, args)
            if hasattr(compiled, "compile"):  # a dispatcher, which would wait for its first call
                compiled.compile(tuple(map(numba.typeof, args)))
            self._compiled = compiled


def _compile(function: Callable[[*Ts], R], args: tuple[Any, ...]) -> Callable[[*Ts], R]:
    import numba
    from numba.extending import register_jitable

    while _unregistered:
        register_jitable(**_OPTIONS)(_unregistered.pop())
    folder = _cache_folder()
    if not any(folder.glob(f"*/*.{function.__name__}-*.nbi")):
        _announce()
    config: Any = numba.config
    users_own, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        compiled: Any = numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    finally:
        config.CACHE_DIR = users_own
    if any(isinstance(value, tuple) for value in args):
        # numba is slow to find the type of a named tuple, so this calls past its dispatcher.
        kinds = _declared_types(function, args)
        strided = (k.copy(layout="A") if isinstance(k, numba.types.Array) else k for k in kinds)
        compiled = compiled.compile(tuple(strided))
    return compiled


def _declared_types(owner: Any, values: tuple[Any, ...]) -> Iterator[Any]:
    """numba's types of some arguments or fields. A declared float is one even if given as 0."""
    import numba

    for value, declared in zip(values, owner.__annotations__.values(), strict=False):
        if isinstance(value, tuple):
            yield numba.types.BaseTuple.from_types(list(_declared_types(declared, value)), declared)
        else:
            yield numba.float64 if declared is float else numba.typeof(value)


@cache
def _announce() -> None:
    print("Compiling the solver for this kind of work; later runs reuse it.", file=sys.stderr)


@cache
def _cache_folder() -> Path:
    """A writable folder named after the kernels' source.

    numba checks only the file of the function that Python calls, so a change in a callee would
    otherwise load stale code.
    """
    import numba
    from platformdirs import user_cache_path

    package = Path(__file__).parent
    digest = hashlib.sha256(f"{package} {numba.__version__} {sys.version}".encode())
    for path in sorted(package.rglob("*.py")):
        source = path.read_bytes()
        if b"ductilis.jit import" in source and (b"@kernel" in source or b"@entry" in source):
            digest.update(source)
    folder = Path(os.environ.get("DUCTILIS_CACHE") or user_cache_path("ductilis"))
    folder /= digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    except OSError:
        pass
    print(f"Cannot write to {folder}; set DUCTILIS_CACHE to keep the solver.", file=sys.stderr)
    return Path(tempfile.mkdtemp(prefix="ductilis-"))
