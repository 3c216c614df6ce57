"""Long calls: their options, their progress, and Ctrl-C."""
from __future__ import annotations

import threading
from ctypes import byref
from typing import Callable, NamedTuple, Optional

from ._library import Error, Handle, Watch, call, get, library, make

POLL_SECONDS = 0.05


class Progress(NamedTuple):
    """The best so far, roughly. For a tour or a cover, `weight` is the lower bound."""

    weight: float
    upper_bound: float
    gap: float
    seconds: float


ProgressCallback = Optional[Callable[[Progress], object]]


def options_for(eps: object, time_limit: float | None, threads: int) -> Handle:
    options = Handle("options", get("options_new"))
    call("options_set_eps_decimal", options, str(eps).encode())
    if time_limit is not None:
        call("options_set_time_limit", options, time_limit)
    if not 0 <= threads <= 1024:
        raise Error(f"threads must be from 0 to 1024, not {threads}")
    get("options_set_threads", options, threads)
    return options


def run(kind: str, name: str, arguments: tuple[object, ...], options: Handle,
        progress: ProgressCallback) -> Handle:
    """Makes the call on a thread of its own, so that this one can take signals and show progress."""
    watch, is_done = Watch(), threading.Event()
    get("options_set_callback", options, library().tf2m_python_watch, byref(watch))
    outcome: list[Handle | BaseException] = []

    def work() -> None:
        try:
            outcome.append(make(kind, name, *arguments, options))
        except BaseException as error:
            outcome.append(error)
        is_done.set()

    worker = threading.Thread(target=work, name="tf2m")
    try:
        worker.start()
        has_ended = False
        while not has_ended:
            has_ended = is_done.wait(POLL_SECONDS)
            so_far = Progress(watch.weight, watch.upper_bound, watch.gap, watch.seconds)
            if progress and so_far.seconds and not watch.is_cancelled and progress(so_far) is False:
                watch.is_cancelled = True
    finally:
        watch.is_cancelled = True
        # The call uses its handles until it ends, so not even a second Ctrl-C may leave before that.
        while worker.ident is not None and not is_done.is_set():
            try:
                is_done.wait()
            except KeyboardInterrupt:
                continue
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]
