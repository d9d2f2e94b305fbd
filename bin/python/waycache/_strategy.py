"""Loads a user's strategy, and finds what it declares and which of the user's files it depends on."""

from __future__ import annotations

import hashlib
import inspect
import linecache
import os
import platform
import site
import sys
import sysconfig
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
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


_digests: dict[str, str] = {}
_usual_get_code = SourceFileLoader.get_code


def _read(path: str) -> bytes:
    source = Path(path).read_bytes()
    _digests[os.path.abspath(path)] = hashlib.sha256(source).hexdigest()
    return source


def _get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
    """Compiles a user's module from the very bytes that are digested. Its .pyc file may be of an earlier text."""
    path = loader.get_filename(name)
    if not is_users(path):
        return _usual_get_code(loader, name)
    code: CodeType = compile(_read(path), path, "exec", dont_inherit=True)
    return code


def _loaded() -> Iterator[tuple[str, str, dict[str, Any]]]:
    """The name, the file and the contents of each module that has a file."""
    for name, module in list(sys.modules.items()):
        contents = getattr(module, "__dict__", {})
        if isinstance(contents.get("__file__"), str):
            yield name, os.path.abspath(contents["__file__"]), contents


def opened(strategy: str) -> dict[str, str]:
    """The digest of each of the user's modules that has been loaded, compiled ones and those in a zip file too."""
    for _, file, contents in _loaded():
        path = os.path.abspath(getattr(contents.get("__loader__"), "__dict__", {}).get("archive", file))
        if path not in _digests and path != strategy and is_users(path):
            _read(path)
    return _digests


def load(path: str, text: str) -> ModuleType:
    """Runs the text that the engine digested, whatever the file holds by now."""
    setattr(SourceFileLoader, "get_code", _get_code)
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


def _versions() -> dict[str, str]:
    packages = {
        name: str(contents["__version__"])
        for name, file, contents in _loaded()
        if "." not in name and "__version__" in contents and {"site-packages", "dist-packages"} & set(Path(file).parts)
    }
    return {"Python": platform.python_version(), **dict(sorted(packages.items()))}


def describe(module: ModuleType, path: str) -> dict[str, Any]:
    files = getattr(module, "FILES", [])
    if not isinstance(files, (list, tuple)) or not all(isinstance(file, (str, os.PathLike)) for file in files):
        raise Refusal('FILES must be a list of paths, such as ["model.pt"]')
    scheme = {
        "name": getattr(module, "NAME", Path(path).stem),
        "summary": (module.__doc__ or "").strip().split("\n")[0],
        "parameters": _parameters(module),
    }
    return {"scheme": scheme, "files": [os.fspath(file) for file in files], "versions": _versions()}
