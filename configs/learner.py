"""Learns to forecast each item's requests at each cache, and holds the items of highest forecast.

    waycache run configs/edge.txt --strategy lce/s3fifo,configs/learner.py --seeds 5

    export PYTHONPATH=$(waycache python-path)
    python3 configs/learner.py                # trains on the seeds 101 to 105, and tests on 1 to 5
    python3 configs/learner.py ratings.csv    # trains on the first 70% of a log's time, and tests on the rest

An item's forecast is a weighted sum of its shares of the requests: at the cache itself and at all caches, each over a
short, a middling and a long memory. Training fits the weights by least squares. Untrained, it expects each round at a
cache to repeat the last.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
from operator import mul
from pathlib import Path
from typing import Any, Iterable, List

import waycache

HERE = Path(__file__).parent
FILES = ["{model}"]
PARAMETERS: dict[str, dict[str, Any]] = {
    "model": {"default": "learner.json", "help": "The file of weights, beside this one or by its whole path."},
    "trained": {"default": True, "help": "Whether to use those weights."},
    "loyalty": {"default": 0.0, "min": 0, "help": "A bonus for items held already, which saves fetches."},
}

MEMORIES = (0, 0.5, 0.9)
"""How much of itself each fading count keeps from one round to the next."""
UNTRAINED = [1.0, 0, 0, 0, 0, 0]

Column = List[float]
"""A number for each item."""


class History:
    """The fading counts of one run, as shares of all that was asked for."""

    def __init__(self, items: int) -> None:
        self.items = items
        self.blank = [[0.0] * items for _ in MEMORIES]
        self.everywhere = self.blank
        self.own: dict[str, list[Column]] = {}
        self.features: dict[str, list[Column]] = {}

    def counts(self, cache: waycache.Cache) -> Column:
        return [cache.asked.get(item, 0) for item in range(1, self.items + 1)]

    def add(self, round: waycache.Round) -> None:
        counts = {cache.id: self.counts(cache) for cache in round.caches}
        self.own = {name: faded(self.own.get(name, self.blank), column) for name, column in counts.items()}
        if counts:
            self.everywhere = faded(self.everywhere, [sum(row) for row in zip(*counts.values())])
        common = [shares(column) for column in self.everywhere]
        self.features = {name: [*map(shares, columns), *common] for name, columns in self.own.items()}


def faded(columns: list[Column], counts: Column) -> list[Column]:
    return [[keep * old + new for old, new in zip(column, counts)] for keep, column in zip(MEMORIES, columns)]


def shares(counts: Column) -> Column:
    total = sum(counts) or 1
    return [count / total for count in counts]


def dot(left: Iterable[float], right: Iterable[float]) -> float:
    return float(sum(map(mul, left, right)))


history = History(0)
weights = UNTRAINED


def place(round: waycache.Round) -> waycache.Placement:
    global history, weights
    if round.index == 0:
        history = History(round.items)
        weights = json.loads((HERE / round.params["model"]).read_text()) if round.params["trained"] else UNTRAINED
    history.add(round)
    return {cache.id: rank(cache, round.params["loyalty"]) for cache in round.caches}


def rank(cache: waycache.Cache, loyalty: float) -> list[int]:
    """Only items that have been asked for compete. Among equals, those that are held already come first."""
    held = set(cache.holds)
    requests = max(1, sum(cache.asked.values()))
    rows = enumerate(zip(*history.features[cache.id]), 1)
    forecasts = {item: requests * dot(weights, row) + loyalty * (item in held) for item, row in rows if any(row)}
    return sorted(forecasts, key=lambda item: (-forecasts[item], item not in held))


def solve(rows: list[list[float]]) -> list[float]:
    """Gauss-Jordan elimination. The last column is the right-hand side."""
    for i in range(len(rows)):
        # A touch of ridge regression, for features that are equal, as they are with one cache.
        rows[i][i] += 1e-6 * rows[i][i] + 1e-9
        rows[i] = [value / rows[i][i] for value in rows[i]]
        for j, row in enumerate(rows):
            if j != i:
                rows[j] = [value - row[i] * pivot for value, pivot in zip(row, rows[i])]
    return [row[-1] for row in rows]


def train(env: waycache.Env, seeds: Iterable[int]) -> list[float]:
    """Fits each round's features to the next round's shares, by weighted least squares."""
    sums = [[0.0] * (len(UNTRAINED) + 1) for _ in UNTRAINED]
    for seed in seeds:
        round, _ = env.reset(seed=seed)
        while True:
            before = {cache.id: sum(cache.asked.values()) for cache in round.caches}
            round, _, is_over, _, _ = env.step(place(round))
            if is_over:
                break  # The last round is cut short.
            for cache in round.caches:
                if round.measured and cache.id in before:
                    columns = [*history.features[cache.id], shares(history.counts(cache))]
                    # A share of a few requests is mostly noise, on either side.
                    requests = min(before[cache.id], sum(cache.asked.values()))
                    for row, feature in zip(sums, columns):
                        row[:] = [total + requests * dot(feature, other) for total, other in zip(row, columns)]
    return [float(f"{weight:.3g}") for weight in solve(sums)]


def main() -> int:
    parser = argparse.ArgumentParser(description="Trains the learner, and tests it on demand that it has not seen.")
    parser.add_argument("log", nargs="?", help="a request log, such as MovieLens' ratings.csv")
    parser.add_argument("--out", type=Path, default=Path("results/learner"), help="for the weights and the results")
    args = parser.parse_args()
    inputs = [HERE / "edge.txt", *([HERE / "edge-log.txt"] if args.log else [])]
    training = {"Request.file": args.log, "Request.span": "0, 0.7"} if args.log else {}
    testing = {"Request.file": args.log, "Request.span": "0.7, 1"} if args.log else {}

    model = args.out.resolve() / "learner.json"
    try:
        with waycache.Env(inputs, set=training, params={**PARAMETERS, "trained": False}) as env:
            learnt = train(env, range(101, 106))
    except waycache.WaycacheError as error:
        parser.exit(2, f"{error}\n")
    model.parent.mkdir(parents=True, exist_ok=True)
    model.write_text(json.dumps(learnt) + "\n")

    launcher = [os.environ.get("WAYCACHE_NODE") or "node", Path(waycache.__file__).parents[2] / "waycache.js"]
    settings = [f"--set={key}={value}" for key, value in {**testing, "learner.model": model}.items()]
    design = ["--strategy", f"lce/lru,lce/s3fifo,{Path(__file__).resolve()},oracle", "--baseline", "lce/s3fifo"]
    sweep = ["sweep", *inputs, *settings, *design, "--vary", "learner.trained=false,true", "--seeds", "5"]
    return subprocess.run([str(word) for word in [*launcher, *sweep, "--out", args.out / "test"]]).returncode


if __name__ == "__main__":
    sys.exit(main())
