"""Holds `waycache.gym` against the real Gymnasium, and is skipped where that is not installed."""

# mypy: disable-error-code="import"

from __future__ import annotations

import importlib.util
import os
import subprocess
import sys
import unittest
import warnings
from typing import Any

from test_env import EDGE, QUICKSTART, play

import waycache

SHORT = {"Trace.end": 300, "Cache.warmup": 0}


class ImportTest(unittest.TestCase):
    def test_loads_no_library_unless_asked(self) -> None:
        code = "import sys, waycache; sys.exit('gymnasium' in sys.modules or 'numpy' in sys.modules)"
        subprocess.run([sys.executable, "-B", "-c", code], check=True)


@unittest.skipUnless(importlib.util.find_spec("gymnasium"), "Gymnasium is not installed")
class ArrayEnvTest(unittest.TestCase):
    def make(self) -> Any:
        from waycache.gym import ArrayEnv

        return ArrayEnv(EDGE, set=SHORT)

    def test_passes_the_checker_and_ends_its_engine(self) -> None:
        from gymnasium.utils.env_checker import check_env

        with self.make() as env, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # It would like a limit on the counts.
            check_env(env, skip_render_check=True)
        if os.name == "posix":
            with self.assertRaises(ChildProcessError):
                os.waitpid(-1, os.WNOHANG)

    def test_gives_the_row_of_the_same_rule_in_env(self) -> None:
        def most_asked(round: waycache.Round) -> waycache.Placement:
            def ranking(asked: dict[int, int]) -> list[int]:
                return sorted(range(1, round.items + 1), key=lambda item: -asked.get(item, 0))

            return {cache.id: ranking(cache.asked) for cache in round.caches}

        with self.make() as env:
            (counts, info), terminated = env.reset(seed=1), False
            while not terminated:
                counts, _, terminated, _, info = env.step(counts)
        with waycache.Env(EDGE, set=SHORT) as plain:
            self.assertEqual(info["metrics"], play(plain, most_asked, seed=1)[1])

    def test_copies_in_a_vector_never_share_an_episode(self) -> None:
        import gymnasium

        copies = [self.make(), self.make()]
        vector = gymnasium.vector.SyncVectorEnv([lambda: copies[0], lambda: copies[1]])
        self.addCleanup(vector.close)
        vector.reset(seed=101)
        seeds: list[set[int]] = [set(), set()]
        for _ in range(12):
            vector.step(vector.action_space.sample())
            for own, copy in zip(seeds, copies):
                own.add(copy.round.seed)
        self.assertGreater(len(seeds[0]), 2)
        self.assertFalse(seeds[0] & seeds[1])

    def test_refuses_caches_that_come_and_go(self) -> None:
        from waycache.gym import ArrayEnv

        with ArrayEnv(QUICKSTART, set={**SHORT, "Request.shuffle": True}) as env:
            with self.assertRaisesRegex(ValueError, "has become a cache"):
                env.reset(seed=1)
                env.step(env.action_space.sample())
