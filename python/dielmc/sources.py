"""Tells one version of a user's analyzer from another."""
from __future__ import annotations

import ast
import hashlib
import re
import sys
from pathlib import Path
from typing import Iterable, Iterator

BY_NAME = {"import_module", "__import__", "spec_from_file_location"}


def digest(file: Path, source: bytes, loaded: Iterable[str]) -> str:
    """Covers the file, the modules that it has loaded from beside it, and those there that it may import later."""
    origins = []
    for name in sorted(loaded):
        origin = Path(getattr(sys.modules[name], "__file__", None) or "/")
        top = name.partition(".")[0]
        if origin == file.parent / f"{top}.py" or file.parent / top in origin.parents:
            origins.append(origin)
    files = [file, *origins]
    for each in files:  # The list grows as it is read.
        files.extend(sorted(set(_imported(each, file.parent)) - set(files)))
    return hashlib.sha256(source + b"".join(each.read_bytes() for each in files[1:])).hexdigest()


def _imported(file: Path, root: Path) -> Iterator[Path]:
    """Gives the files under the root that any statement imports. One that imports by name may mean any of them."""
    try:
        nodes = list(ast.walk(ast.parse(file.read_bytes())))
    except (SyntaxError, ValueError):
        return
    for node in nodes:
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files(root, alias.name)
        elif isinstance(node, ast.ImportFrom) and node.level <= len(file.parents):
            for alias in node.names:
                base = file.parents[node.level - 1] if node.level else root
                yield from _files(base, f"{node.module or ''}.{alias.name}")
        elif getattr(node, "id", None) in BY_NAME or getattr(node, "attr", None) in BY_NAME:
            yield from (each for each in root.glob("*.py") if each.is_file())
            for named in nodes:
                if isinstance(named, ast.Constant) and re.fullmatch(r"(\w{1,99}\.)+\w{1,99}", str(named.value)):
                    yield from _files(root, str(named.value))


def _files(folder: Path, module: str) -> Iterator[Path]:
    for part in filter(None, module.split(".")):
        yield from (each for each in (folder / f"{part}.py", folder / part / "__init__.py") if each.is_file())
        folder /= part
