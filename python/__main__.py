"""What `dielmc analyze FILE.py` starts. Any Python can parse it, so an unfit one is named."""
import json
import sys


def refuse(problem):
    # type: (str) -> None
    print(json.dumps({"error": sys.executable + problem + " Set DIELMC_PYTHON to use another Python."}))
    sys.exit(1)


if sys.hexversion < 0x03090000:
    refuse(" is older than Python 3.9.")
try:
    from dielmc_processes import bind_to_dielmc, shut_in_children

    bind_to_dielmc()  # Importing numpy starts threads.
    from dielmc.host import serve
except ImportError as error:
    refuse(" cannot import numpy (%s). Install it with: %s -m pip install numpy." % (error, sys.executable))
serve(sys.argv[1], shut_in_children)
