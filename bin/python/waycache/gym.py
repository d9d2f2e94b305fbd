"""`Env` with arrays of a fixed shape, for Gymnasium. It needs that library, so `import waycache` does not load it."""

# The type check must pass whether or not Gymnasium and NumPy are installed.
# mypy: disable-error-code="import, misc, type-arg"

from __future__ import annotations

from typing import Any

import gymnasium
import numpy

from .env import Env
from .rounds import Round


class ArrayEnv(gymnasium.Env):
    """Shows how often each cache was asked for each item, and takes a score for each: a cache holds its best.

    It takes the arguments of `Env`. The rows are the caches of the first round, in the order of `ids`, so it suits
    caches that stay, such as gateways. Column i is item i + 1. `round` is the latest round, for anything else.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._env = Env(*args, **kwargs)
        try:
            self.round: Round = self._env.reset()[0]
        except BaseException:
            self._env.close()
            raise
        self.ids = [cache.id for cache in self.round.caches]
        self._rows = {name: row for row, name in enumerate(self.ids)}
        self._shape = (len(self.ids), self.round.items)
        self.observation_space = gymnasium.spaces.Box(0, numpy.inf, self._shape)
        self.action_space = gymnasium.spaces.Box(-1, 1, self._shape)

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        super().reset(seed=seed)
        round, info = self._env.reset(seed=seed, options=options)
        return self._counts(round), info

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        scores = numpy.asarray(action, float)
        if scores.shape != self._shape:
            raise ValueError(f"expected scores of the shape {self._shape}, not {scores.shape}")
        best = numpy.argsort(-scores, kind="stable") + 1
        placement = {cache.id: best[self._rows[cache.id]].tolist() for cache in self.round.caches}
        round, reward, terminated, truncated, info = self._env.step(placement)
        return self._counts(round), reward, terminated, truncated, info

    def close(self) -> None:
        self._env.close()

    def _counts(self, round: Round) -> Any:
        strangers = [cache.id for cache in round.caches if cache.id not in self._rows]
        if strangers or round.items != self._shape[1]:
            change = f"{strangers[0]} has become a cache" if strangers else f"there are now {round.items} items"
            raise ValueError(f"the arrays have a fixed shape, but {change}; set Cache.hosts to fixed nodes, or use Env")
        self.round = round
        counts = numpy.zeros(self._shape, numpy.float32)
        for cache in round.caches:
            for item, count in cache.asked.items():
                counts[self._rows[cache.id], item - 1] = count
        return counts
