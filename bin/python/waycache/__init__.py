"""Caching strategies in Python. docs/python.md is the manual."""

from .env import Env, WaycacheError
from .rounds import Cache, Motion, Placement, Request, Round

__all__ = ["Cache", "Env", "Motion", "Placement", "Request", "Round", "WaycacheError"]
