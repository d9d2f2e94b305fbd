"""Learns how far to trust a cache's own counts, the other caches' counts and older rounds.

    waycache run configs/edge.txt --strategy lce,configs/learner.py --seeds 5
    PYTHONPATH=$(waycache python-path) python3 configs/learner.py    # trains, and writes learner.json again

An item's score at a cache is its fading count there, plus a share of its fading count at all caches. Training looks for
the rate of fading and the share that earn the most hits, by the cross-entropy method, on seeds from 101 up.
"""

from __future__ import annotations

import json
import random
import statistics
from collections import Counter
from pathlib import Path

import waycache

HERE = Path(__file__).parent
FILES = ["learner.json"]
PARAMETERS = {"loyalty": {"default": 0.0, "min": 0, "help": "A bonus for items held already, which saves fetches."}}


class Learner:
    def __init__(self, memory: float, sharing: float) -> None:
        self.memory, self.sharing = memory, sharing
        self.counts: dict[str, dict[int, float]] = {}

    def place(self, round: waycache.Round) -> waycache.Placement:
        if round.index == 0:
            self.counts = {}
        everywhere: dict[int, float] = {}
        for cache in round.caches:
            counts = {item: count * self.memory for item, count in self.counts.get(cache.id, {}).items()}
            for item, count in cache.asked.items():
                counts[item] = counts.get(item, 0) + count
            self.counts[cache.id] = counts
            for item, faded in counts.items():
                everywhere[item] = everywhere.get(item, 0) + faded
        return {cache.id: self.rank(cache, everywhere, round.params["loyalty"]) for cache in round.caches}

    def rank(self, cache: waycache.Cache, everywhere: dict[int, float], loyalty: float) -> list[int]:
        own, held = self.counts[cache.id], Counter(cache.holds)
        scores = {
            item: (1 - self.sharing) * own.get(item, 0) + self.sharing * count + loyalty * held[item]
            for item, count in everywhere.items()
        }
        return sorted(scores, key=lambda item: -scores[item])


place = Learner(**json.loads((HERE / "learner.json").read_text())).place


def episode(env: waycache.Env, learner: Learner, seed: int) -> float:
    round, _ = env.reset(seed=seed)
    total, is_over = 0.0, False
    while not is_over:
        round, reward, is_over, _, _ = env.step(learner.place(round))
        total += reward
    return total


def train(generations: int = 5, tries: int = 12, best: int = 4) -> dict[str, float]:
    draw = random.Random(0)
    beliefs = {"memory": (0.5, 0.3), "sharing": (0.5, 0.3)}
    with waycache.Env(HERE / "edge.txt", params=PARAMETERS) as env:
        for seed in range(101, 101 + generations):
            tried = [{name: min(1, max(0, draw.gauss(*one))) for name, one in beliefs.items()} for _ in range(tries)]
            tried.sort(key=lambda weights: -episode(env, Learner(**weights), seed))
            kept = {name: [weights[name] for weights in tried[:best]] for name in beliefs}
            beliefs = {name: (statistics.mean(values), statistics.stdev(values)) for name, values in kept.items()}
    return {name: float(f"{mean:.3f}") for name, (mean, _) in beliefs.items()}


if __name__ == "__main__":
    (HERE / "learner.json").write_text(json.dumps(train(), indent=2) + "\n")
