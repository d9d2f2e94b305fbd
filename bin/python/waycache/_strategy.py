"""Loads a user's strategy, and finds what it declares and which of the user's files it depends on."""

from __future__ import annotations

import ast
import inspect
import linecache
import os
import site
import sys
import sysconfig
from pathlib import Path
from types import ModuleType
from typing import Any, Iterator, Mapping

from .rounds import parameter_table

_NOT_THE_USERS = tuple(
    os.path.join(os.path.abspath(folder), "")
    for folder in [
        str(Path(__file__).parents[1]), sysconfig.get_path("stdlib"), site.getusersitepackages(),
        *site.getsitepackages(),
    ]
)
_FIELDS = ("default", "help", "min", "max", "above", "whole", "length", "options")


class Refusal(Exception):
    """The file ran, but it is no strategy."""


def is_users(path: str) -> bool:
    return os.path.isfile(path) and not os.path.abspath(path).startswith(_NOT_THE_USERS)


def load(path: str, text: str) -> ModuleType:
    """Runs the text that the engine digested, whatever the file holds by now."""
    text = text.lstrip("\ufeff")
    linecache.cache[path] = (len(text), None, text.splitlines(True), path)
    sys.path.insert(1, os.path.dirname(path))
    sys.argv = [path]
    stem = Path(path).stem
    module = ModuleType(f"_{stem}_strategy" if stem in sys.modules else stem)
    module.__file__ = path
    sys.modules[module.__name__] = module
    exec(compile(text, path, "exec", dont_inherit=True), module.__dict__)
    if not callable(getattr(module, "place", None)):
        raise Refusal("a strategy needs a function place(round)")
    for name in ("place", "finish"):
        if inspect.iscoroutinefunction(getattr(module, name, None)):
            raise Refusal(f"{name} is async, but it must be synchronous")
    return module


def _parameters(module: ModuleType) -> dict[str, dict[str, Any]]:
    declared = getattr(module, "PARAMETERS", {})
    if not isinstance(declared, Mapping):
        raise Refusal('PARAMETERS must be a dict, such as {"rate": 0.5}')
    table = parameter_table(declared)
    for name, parameter in table.items():
        if name == "period":
            raise Refusal("a parameter cannot be named period; set Agent.period, and read round.period")
        for field in parameter:
            if field not in _FIELDS:
                raise Refusal(f"the parameter {name} has no field {field!r}; the fields are {', '.join(_FIELDS)}")
        # So that range(params["steps"]) cannot meet a fraction.
        if type(parameter.get("default")) is int:
            parameter.setdefault("whole", True)
    return table


def _named_in(path: Path, text: str | bytes, root: Path) -> Iterator[Path]:
    """The files that a module's import statements may mean, also those inside functions."""
    for node in ast.walk(ast.parse(text, str(path))):
        if isinstance(node, ast.Import):
            folder, names = root, [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            folder = path.parent.joinpath(*[".."] * (node.level - 1)) if node.level else root
            names = [f"{node.module or ''}.{alias.name}" for alias in node.names]
        else:
            continue
        for name in names:
            place = folder
            for part in filter(None, name.split(".")):
                place /= part
                yield from (place.with_name(f"{part}.py"), place / "__init__.py")


def _imports(path: str, text: str) -> list[str]:
    loaded = [getattr(module, "__dict__", {}).get("__file__") for module in list(sys.modules.values())]
    root = Path(path).parent
    waiting = [*_named_in(Path(path), text.lstrip("\ufeff"), root), *(Path(one) for one in loaded if one)]
    found = {path}
    while waiting:
        file = os.path.abspath(waiting.pop())
        if file not in found and is_users(file):
            found.add(file)
            if file.endswith(".py"):
                waiting += _named_in(Path(file), Path(file).read_bytes(), root)
    return sorted(found - {path})


def describe(module: ModuleType, path: str, text: str) -> dict[str, Any]:
    files = getattr(module, "FILES", [])
    if not isinstance(files, (list, tuple)) or not all(isinstance(file, (str, os.PathLike)) for file in files):
        raise Refusal('FILES must be a list of paths, such as ["model.pt"]')
    scheme = {
        "name": getattr(module, "NAME", Path(path).stem),
        "summary": (module.__doc__ or "").strip().split("\n")[0],
        "parameters": _parameters(module),
    }
    return {"scheme": scheme, "files": [os.fspath(file) for file in files], "imports": _imports(path, text)}
