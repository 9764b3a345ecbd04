"""Serves a user's `measure` over the pipe protocol, on standard input and output."""
from __future__ import annotations

import json
import multiprocessing
import os
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import IO, Any, Callable

from dielmc.answers import AnswerError, derived_results, results
from dielmc.frame import Frame
from dielmc.pipe import read_requests
from dielmc.sources import digest

MODULE = "dielmc_analyzer"
FILE_VARIABLE = "DIELMC_ANALYZER_FILE"


def serve(file: str, shut_in_children: Callable[[int], None]) -> None:
    requests, replies = _take_pipes()
    shut_in_children(requests.fileno())
    shut_in_children(replies.fileno())
    asked = read_requests(requests)
    try:
        module, version = _load(Path(file).absolute())
        _send(replies, {"version": version, "derives": callable(getattr(module, "derive_from_means", None))})
        for request in asked:
            if isinstance(request, Frame):
                _send(replies, {"results": results(module.measure(request))})
            else:
                _send(replies, {"results": derived_results(module.derive_from_means, request)})
    except AnswerError as error:
        _send(replies, {"error": str(error)})
    except (Exception, SystemExit) as error:
        _send(replies, {"error": _show(error)})


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the protocol out of reach of print, input, compiled libraries and child processes."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return pipes


def _send(replies: IO[bytes], message: dict[str, Any]) -> None:
    try:
        replies.write(json.dumps(message).encode() + b"\n")
        replies.flush()
    except BrokenPipeError:  # dielmc has been killed
        os._exit(1)


def _load(file: Path) -> tuple[ModuleType, str]:
    """Returns the file's module, and the version of its code."""
    source = file.read_bytes()
    module = sys.modules[MODULE] = ModuleType(MODULE)
    os.environ[FILE_VARIABLE] = str(file)
    sys.argv = [str(file)]
    sys.path.insert(1, str(file.parent))
    before = set(sys.modules)
    _execute(file, source, vars(module))
    if not callable(getattr(module, "measure", None)):
        raise AnswerError(f"{file.name} must define a function measure(frame).")
    return module, digest(file, source, set(sys.modules) - before)


def _execute(file: Path, source: bytes, namespace: dict[str, Any]) -> None:
    namespace["__file__"] = str(file)
    exec(compile(source, file, "exec", dont_inherit=True), namespace)


def load_in_child(namespace: dict[str, Any]) -> None:
    """A pool waits for ever on a worker that cannot import its task. So the task is made to fail, and not the import.

    A file that starts its pool on loading fails there in each worker, and by then has usually defined the task.
    """
    file = Path(os.environ[FILE_VARIABLE])
    state = vars(multiprocessing.current_process())
    before = state.get("_inheriting", False)
    state["_inheriting"] = True  # As for a main module, multiprocessing then refuses to start workers without end.
    try:
        _execute(file, file.read_bytes(), namespace)
    except (Exception, SystemExit) as error:
        problem = f"A worker could not load all of {file.name} ({error!r:.80}). Start the pool inside measure."

        def fail(*arguments: object, **keywords: object) -> None:
            raise RuntimeError(problem)

        def missing(name: str) -> object:
            if name.startswith("__"):
                raise AttributeError(name)
            return fail

        namespace["__getattr__"] = missing
    finally:
        state["_inheriting"] = before


def _show(error: BaseException) -> str:
    """Prints the user's part of the traceback, and returns its gist."""
    trace = error.__traceback__
    while trace is not None and trace.tb_frame.f_globals is globals():
        trace = trace.tb_next
    traceback.print_exception(type(error), error, trace)
    place = f" ({Path(trace.tb_frame.f_code.co_filename).name}, line {trace.tb_lineno})" if trace else ""
    return f"{type(error).__name__}: {error}{place}."
