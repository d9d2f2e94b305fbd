"""What an agent is shown in a round, and the check of what it answers. src/python/protocol.ts is the other end."""

from __future__ import annotations

from array import array
from base64 import b64decode
from dataclasses import dataclass, field
from functools import cached_property
from operator import index
from random import Random
from typing import Any, Iterable, Mapping, NamedTuple, SupportsIndex

Placement = Mapping[str, Iterable[SupportsIndex]]
"""For each cache's id, the items that it should hold, in order of preference."""


class Motion(NamedTuple):
    """Metres, and metres a second."""

    x: float
    y: float
    vx: float
    vy: float


class Request(NamedTuple):
    """When it was issued, the id of the node that asked, and for what."""

    time: float
    node: str
    item: int


@dataclass
class Cache:
    """A node that is present and has the caching role."""

    id: str
    is_gateway: bool
    capacity: float
    """In bytes."""
    asked: dict[int, int]
    """How many Interests for each item reached it in the last round."""
    hits: int
    """How many of those it could answer."""
    holds: list[int]
    _near: str = field(repr=False)
    _names: dict[int, str] = field(repr=False, compare=False)

    @cached_property
    def near(self) -> list[str]:
        """The ids of the nodes that it is in contact with now."""
        return [self._names[node] for node in array("i", b64decode(self._near))]


@dataclass
class Round:
    """The network as it is now, and what has happened since the round before."""

    index: int
    """Counts from 0, which comes just before the first request."""
    time: float
    period: float
    measured: bool
    """Whether the warm-up is over."""
    hits: int
    """The measured requests that caches have served since the round before."""
    caches: list[Cache]
    items: int
    """Items are numbered from 1 to this."""
    seed: int
    random: Random = field(repr=False, compare=False)
    """One stream for the whole run, drawn from its seed."""
    params: dict[str, Any]
    _sizes: float | list[float] = field(repr=False)
    _motion: str = field(repr=False)
    _names: dict[int, str] = field(repr=False, compare=False)
    info: dict[str, float] = field(default_factory=dict)
    """What was measured since the round before, such as the total delay and backhaul_bytes."""
    _requests: str = field(default="", repr=False)
    _ids: list[str] | None = field(default=None, repr=False)
    _users: dict[str, list[str]] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def requests(self) -> list[Request]:
        """All that were issued since the round before, also by nodes that have left or do not cache."""
        rows = array("d", b64decode(self._requests))
        return [Request(rows[at], self._names[int(rows[at + 1])], int(rows[at + 2])) for at in range(0, len(rows), 3)]

    @cached_property
    def motion(self) -> dict[str, Motion]:
        """Of the caches and their neighbours, by id. It is empty if the trace has no positions."""
        rows = array("d", b64decode(self._motion))
        return {self._names[int(rows[at])]: Motion(*rows[at + 1:at + 5]) for at in range(0, len(rows), 5)}

    def size(self, item: int) -> float:
        """The bytes in an item."""
        self._check(item)
        return self._sizes[item - 1] if isinstance(self._sizes, list) else self._sizes

    def name(self, item: int) -> str:
        """An item's id in the request log, or else its number as text."""
        self._check(item)
        return self._ids[item - 1] if self._ids else str(item)

    def user(self, node: str) -> list[str]:
        """The users of the request log who have asked through a node so far."""
        if not isinstance(node, str):
            raise TypeError(f"user() takes a node's id, which is text, not {type(node).__name__}")
        return list(self._users.get(node, ()))

    def _check(self, item: int) -> None:
        if not 1 <= item <= self.items:
            raise IndexError(f"there is no item {item}; they count from 1 to {self.items}")


def parameter_table(declared: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """A parameter is declared by its default alone, or by a dict that has one."""
    return {name: dict(one) if isinstance(one, Mapping) else {"default": one} for name, one in declared.items()}


class Run:
    """Turns one run's messages into rounds, and the agent's answers into messages."""

    def __init__(self, seed: int, params: dict[str, Any]) -> None:
        self._constants: dict[str, Any] = {"seed": seed, "random": Random(seed), "params": params}
        self._rounds = 0
        self._names: dict[int, str] = {}
        self._users: dict[str, list[str]] = {}
        self._places: dict[str, int] = {}

    def read(self, message: dict[str, Any]) -> Round:
        if "opening" in message:
            opening = message["opening"]
            self._constants.update(period=opening["period"], items=opening["items"], _sizes=opening["sizes"],
                                   _ids=opening.get("ids"))
        self._names.update(message["names"])
        for node, users in message["users"]:
            self._users.setdefault(node, []).extend(users)
        caches = [
            Cache(name, is_gateway, capacity, dict(zip(asked, counts)), hits, holds, near, self._names)
            for name, is_gateway, capacity, asked, counts, hits, holds, near in message["caches"]
        ]
        self._places = {cache.id: place for place, cache in enumerate(caches)}
        self._rounds += 1
        time, measured, hits = message["time"], message["measured"], message["hits"]
        return Round(self._rounds - 1, time, measured=measured, hits=hits, caches=caches, _motion=message["motion"],
                     info=message["info"], _requests=message["requests"], _names=self._names, _users=self._users,
                     **self._constants)

    def plan(self, placement: Placement) -> list[tuple[int, list[int]]]:
        """Raises TypeError or ValueError for a mistake that would otherwise pass for an empty cache."""
        if not isinstance(placement, Mapping):
            raise TypeError(f"expected a dict from each cache's id to its items, not {type(placement).__name__}")
        return [(self._place_of(name), self._items_of(name, items)) for name, items in placement.items()]

    def _place_of(self, name: str) -> int:
        if name in self._places:
            return self._places[name]
        hint = "" if isinstance(name, str) else "; use cache.id, which is text"
        raise ValueError(f"{name!r} is not one of this round's caches{hint}")

    def _items_of(self, name: str, given: Iterable[SupportsIndex]) -> list[int]:
        if isinstance(given, (str, bytes)) or not hasattr(given, "__iter__"):
            raise TypeError(f"cache {name} needs a list of items, not {type(given).__name__}")
        listed = list(given)  # Apart, so that a TypeError in the user's generator stays theirs.
        try:
            items = list(map(index, listed))
        except TypeError as error:
            raise TypeError(f"the items of cache {name} must be whole numbers: {error}") from None
        count = self._constants["items"]
        if items and not 1 <= min(items) <= max(items) <= count:
            stray = next(item for item in items if not 1 <= item <= count)
            raise ValueError(f"cache {name} was given item {stray}, but items count from 1 to {count}")
        return items
