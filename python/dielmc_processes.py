"""Ends a user's analyzer together with every process that it has started."""
from __future__ import annotations

import os
import select
import signal
import sys
import threading
import time
from contextlib import suppress

GRACE_SECONDS = 1.0
POLL_SECONDS = 0.02


def bind_to_dielmc() -> None:
    """Makes this process end with its parent, and its descendants with it. No thread may have started."""
    # A signal to the whole group is for dielmc, which saves its sums and then ends this process.
    # Children inherit SIG_IGN and not a handler, so they sit out a Ctrl-C and can still be terminated.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda number, frame: None)
    parent = os.getppid()
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(signal.SIGTTOU, signal.SIG_IGN)  # A group of its own may still write to the terminal.
        os.setpgid(0, 0)
        _start_reaper(parent)
        os.register_at_fork(after_in_child=lambda: signal.signal(signal.SIGTERM, signal.SIG_DFL))
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()


def shut_in_children(descriptor: int) -> None:
    """A forked child that held a pipe open would hide this process's death from the other end."""
    pending = [descriptor]

    def shut() -> None:
        while pending:
            nothing = os.open(os.devnull, os.O_RDWR)
            os.dup2(nothing, pending.pop(), inheritable=False)
            os.close(nothing)

    if sys.platform != "win32":
        os.register_at_fork(after_in_child=shut)


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def _start_reaper(dielmc: int) -> None:
    """The reaper is a grandchild in a group of its own, so it outlives a kill of this process, or of its children."""
    group = os.getpid()
    watched, held = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            os.setpgid(0, 0)
            if os.fork() == 0:
                for descriptor in (0, 1, 2, held):
                    os.close(descriptor)
                with suppress(OSError):  # Compiled code that holds the GIL keeps _end_with from seeing dielmc's end.
                    while not select.select([watched], [], [], 1)[0]:
                        os.kill(dielmc, 0)
                _end_group(group)
        finally:
            os._exit(0)
    os.waitpid(child, 0)
    os.close(watched)
    shut_in_children(held)


def _end_group(group: int) -> None:
    """The grace lets multiprocessing's resource tracker remove its semaphores."""
    with suppress(ProcessLookupError):
        for _ in range(round(GRACE_SECONDS / POLL_SECONDS)):
            os.killpg(group, signal.SIGTERM)
            time.sleep(POLL_SECONDS)
        os.killpg(group, signal.SIGKILL)
