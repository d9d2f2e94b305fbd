"""Needs a built waycache whose module is on PYTHONPATH. CI runs it on the checkout and on the installed package."""

from __future__ import annotations

import csv
import os
import runpy
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable

import waycache

PACKAGE = Path(waycache.__file__).parents[3]
EDGE, QUICKSTART = PACKAGE / "configs" / "edge.txt", PACKAGE / "configs" / "quickstart.txt"
SHORT = {"Trace.end": 400, "Agent.period": 30}
MINE = """
def place(round):
    return {
        cache.id: [round.random.randint(1, round.items), *sorted(cache.asked, key=cache.asked.get, reverse=True)]
        for cache in round.caches
    }
"""


def play(
    env: waycache.Env, place: Callable[[waycache.Round], waycache.Placement], **reset: Any
) -> tuple[float, dict[str, Any]]:
    round, info = env.reset(**reset)
    total, terminated = 0.0, False
    while not terminated:
        round, reward, terminated, _, info = env.step(place(round))
        total += reward
    return total, info["metrics"]


class EnvTest(unittest.TestCase):
    def test_gives_the_row_of_a_sweep(self) -> None:
        for scenario in (EDGE, QUICKSTART):
            with self.subTest(scenario.name), tempfile.TemporaryDirectory() as folder:
                mine = Path(folder, "mine.py")
                mine.write_text(MINE)
                flags = [f"--set={key}={value}" for key, value in SHORT.items()]
                command = ["node", str(PACKAGE / "bin" / "waycache.js"), "sweep", str(scenario), *flags]
                subprocess.run([*command, "--strategy", "./mine.py", "--seeds", "2", "--out", "out"],
                               cwd=folder, check=True, capture_output=True)
                rows = list(csv.DictReader(Path(folder, "out", "results.csv").read_text().splitlines()))
                self.assertEqual(len(rows), 2)
                with waycache.Env(scenario, set=SHORT) as env:
                    for row in reversed(rows):
                        total, metrics = play(env, runpy.run_path(str(mine))["place"], seed=int(row["seed"]))
                        self.assertGreater(total, 0)
                        self.assertEqual(total, metrics["cache_hits"])
                        # The table has twelve significant digits.
                        written = {name: value and float(f"{value:.12g}") for name, value in metrics.items()}
                        self.assertEqual(written, {name: float(row[name]) if row[name] else None for name in metrics})

    def test_builds_the_timeline_once_and_resets_at_any_moment(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "contacts.csv")
            trace.write_text("a,b,start,end\n0,1,0,600\n")
            env = waycache.Env(trace, set={"Content.origins": 0, "Content.count": 10, "Cache.size": "50%"})
        with env:
            whole = play(env, lambda _: {"1": [1]}, seed=3)
            env.reset(seed=9)
            env.step({"1": [2]})
            part = play(env, lambda _: {"1": [1]}, options={"set": {"Request.duration": 100}})
            self.assertLess(part[1]["requests"], whole[1]["requests"])
            self.assertEqual(play(env, lambda _: {"1": [1]}, seed=3), whole)

    def test_draws_seeds_that_copies_and_sweeps_do_not_share(self) -> None:
        def seeds_after(env: waycache.Env, first: int) -> list[int]:
            env.reset(seed=first)
            return [env.reset()[0].seed for _ in range(3)]

        with waycache.Env(EDGE, set=SHORT) as env, waycache.Env(EDGE, set=SHORT) as copy:
            drawn = [env.reset()[0].seed, copy.reset()[0].seed, *seeds_after(env, 0), *seeds_after(copy, 1)]
            self.assertEqual(len(set(drawn)), 8)
            self.assertGreater(min(drawn), 10**6)
            self.assertEqual(seeds_after(copy, 0), drawn[2:5])

    def test_reports_the_costs_of_each_round(self) -> None:
        with waycache.Env(EDGE, set=SHORT) as env:
            round, _ = env.reset(seed=1)
            infos, terminated = [], False
            while not terminated:
                round, _, terminated, _, info = env.step({cache.id: list(cache.asked) for cache in round.caches})
                infos.append(info)
        metrics = infos[-1]["metrics"]
        for name in ("requests", "satisfied", "bytes_sent", "backhaul_bytes"):
            self.assertEqual(sum(info[name] for info in infos), metrics[name])
        self.assertAlmostEqual(sum(info["delay"] for info in infos) / metrics["satisfied"], metrics["mean_delay"])
        self.assertGreater(min(info["backhaul_bytes"] for info in infos[5:-1]), 0)

    def test_gives_an_episode_its_own_movement_and_log(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for name in ("bus", "van"):
                Path(folder, f"{name}.csv").write_text(f"a,b,start,end\nhome,{name},0,100\n")
                Path(folder, f"{name}-log.csv").write_text(f"time,node,content\n5,{name},1\n")
            repeat = {key: [Path(folder, name + end) for name in ("bus", "van")]
                      for key, end in (("Trace.file", ".csv"), ("Request.file", "-log.csv"))}
            with waycache.Env([], set={"Content.origins": "home", "Cache.size": "100%"}, repeat=repeat) as env:
                def asker(**reset: Any) -> str:
                    env.reset(**reset)
                    return env.step({})[0].requests[0].node

                self.assertEqual([asker(seed=seed) for seed in (2, 3, 4)], ["bus", "van", "bus"])
                self.assertEqual(asker(seed=2, options={"set": {key: two[1] for key, two in repeat.items()}}), "van")
        with self.assertRaisesRegex(ValueError, "one length"):
            waycache.Env(EDGE, repeat={"Trace.file": ["a"], "Request.file": ["a", "b"]})

    def test_shows_the_requests_and_users_of_a_vehicle_that_came_and_went(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            trace, log = Path(folder, "positions.csv"), Path(folder, "log.csv")
            rows = [f"{time},home,0,0\n" + f"{time},{'early' if time < 30 else 'late'},5,0\n" for time in range(101)]
            trace.write_text("time,id,x,y\n" + "".join(rows))
            log.write_text("time,node,content\n0,ann,Up\n10,bob,Jaws\n100,cy,Up\n")
            settings = {"Request.file": log, "Request.fit": True, "Cache.training": 0, "Cache.hosts": "none",
                        "Content.origins": "home", "Cache.size": "100%", "Forwarding.retries": 1, "Forwarding.loss": .5}
            with waycache.Env(trace, set=settings) as env:
                self.assertEqual(env.reset(seed=1)[0].requests, [])
                round = env.step({})[0]
        self.assertEqual([(time, node, round.name(item)) for time, node, item in round.requests],
                         [(0, "early", "Up"), (10, "early", "Jaws")])
        self.assertEqual([round.user("early"), round.user("late")], [["ann", "bob"], []])

    def test_shows_who_is_near_and_where(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            trace = Path(folder, "positions.csv")
            rows = [f"{time},home,0,0\n{time},car,{20 + 2 * time},5\n{time},far,0,900\n" for time in range(100)]
            trace.write_text("time,id,x,y\n" + "".join(rows))
            env = waycache.Env(trace, set={"Content.origins": "home", "Cache.training": 10, "Content.size": (10, 99)})
        with env:
            first, _ = env.reset()
            second = env.step({})[0]
        self.assertEqual({cache.id: cache.near for cache in first.caches}, {"car": ["home"], "far": []})
        self.assertEqual([cache.near for cache in second.caches], [[], []])
        self.assertEqual(first.motion["car"], waycache.Motion(40, 5, 2, 0))
        self.assertEqual(set(second.motion), {"car", "far"})
        self.assertEqual({len(str(first.size(item))) for item in range(1, first.items + 1)}, {2})

    def test_the_example_learner_gains_from_training_on_other_seeds(self) -> None:
        learner = runpy.run_path(str(PACKAGE / "configs" / "learner.py"))
        settings, untrained = {"Trace.end": 600}, {**learner["PARAMETERS"], "trained": False}
        with tempfile.TemporaryDirectory() as folder, waycache.Env(EDGE, set=settings, params=untrained) as env:
            model = Path(folder, "weights.json")
            model.write_text(str(learner["train"](env, [101])))
            before = play(env, learner["place"], seed=1)[0]
            with waycache.Env(EDGE, set=settings, params={**learner["PARAMETERS"], "model": str(model)}) as trained:
                self.assertGreater(play(trained, learner["place"], seed=1)[0], 1.03 * before)

    def test_refuses_mistakes_and_goes_on(self) -> None:
        with self.assertRaisesRegex(waycache.WaycacheError, "did you mean Cache.size"):
            waycache.Env(EDGE, set={"Cache.sise": "5%"})
        with waycache.Env(EDGE, set=SHORT) as env:
            with self.assertRaisesRegex(waycache.WaycacheError, "call reset"):
                env.step({})
            with self.assertRaisesRegex(waycache.WaycacheError, "no such file"):
                env.reset(options={"set": {"Trace.file": "missing.csv"}})
            name = env.reset()[0].caches[0].id
            mistakes: list[tuple[Any, str]] = [
                ([1], "expected a dict"), ({0: [1]}, "use cache.id"), ({name: 1}, "needs a list"),
                ({name: [0]}, "count from 1 to 500"), ({name: [501]}, "item 501"), ({name: [1.5]}, "whole numbers"),
            ]
            for action, message in mistakes:
                with self.assertRaisesRegex((TypeError, ValueError), message):
                    env.step(action)
            self.assertEqual(env.step({name: [7]})[0].caches[0].holds, [7])
        with self.assertRaises(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)
