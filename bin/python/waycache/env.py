"""The rounds with the control turned round, for training. src/cli/env-worker.ts is the other end."""

from __future__ import annotations

import json
import os
import subprocess
import warnings
import weakref
from contextlib import suppress
from operator import index
from pathlib import Path
from random import Random, SystemRandom
from typing import IO, Any, Mapping, Sequence, Union

from .rounds import Placement, Round, Run, parameter_table

_SERVER = Path(__file__).resolve().parents[3] / "dist" / "cli" / "env-worker.js"
_Path = Union[str, "os.PathLike[str]"]
# Far above the seeds that anyone gives a sweep, so that training does not meet the demand of a test.
_DRAWN_SEEDS = (2**24, 2**31)


class WaycacheError(Exception):
    """waycache refused an input or a setting, or its process has ended."""


def _as_settings(values: Mapping[str, Any] | None) -> dict[str, str]:
    def text(value: Any) -> str:
        if isinstance(value, (list, tuple)):
            return ", ".join(map(text, value))
        return str(value).lower() if isinstance(value, bool) else str(value)

    return {key: text(value) for key, value in (values or {}).items()}


def _repetitions(repeat: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    lengths = {0 if isinstance(values, str) else len(values) for values in repeat.values()}
    if len(lengths) > 1 or 0 in lengths:
        raise ValueError("repeat needs a list of values for each key, and all of one length")
    return [dict(zip(repeat, values)) for values in zip(*repeat.values())] or [{}]


def _stop(owner: int, process: subprocess.Popen[bytes], *pipes: IO[bytes]) -> None:
    # A forked copy of an Env must not end its parent's engine.
    if os.getpid() == owner:
        process.kill()
        process.wait()
    for pipe in pipes:
        with suppress(OSError):
            pipe.close()


class _Engine:
    """A Node process that holds the timelines."""

    def __init__(self) -> None:
        node = os.environ.get("WAYCACHE_NODE") or "node"
        try:
            # Ctrl-C is for Python alone, which then decides what becomes of the engine.
            process = subprocess.Popen(
                [node, str(_SERVER)], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                start_new_session=True, creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise WaycacheError(f"{node} cannot be started ({error.strerror}); set WAYCACHE_NODE") from None
        assert process.stdout and process.stdin
        self._reader, self._writer = process.stdout, process.stdin
        self.stop = weakref.finalize(self, _stop, os.getpid(), process, self._reader, self._writer)

    def call(self, message: dict[str, Any]) -> dict[str, Any]:
        line = b""
        try:
            # On Windows, a broken pipe is an invalid argument.
            with suppress(BrokenPipeError if os.name == "posix" else OSError):
                self._writer.write(json.dumps(message).encode() + b"\n")
                self._writer.flush()
                line = self._reader.readline()
        finally:
            # After a Ctrl-C, the answer that is still to come would be taken for the next one.
            if not line.endswith(b"\n"):
                self.stop()
        if not self.stop.alive:
            raise WaycacheError("the engine's process has ended; reset() starts another")
        answer: dict[str, Any] = json.loads(line)
        for warning in answer["warnings"]:
            warnings.warn(warning, stacklevel=3)
        if "error" in answer:
            raise WaycacheError(answer["error"])
        return answer


class Env:
    """One scenario, replayed round by round, with Gymnasium's signatures.

    `inputs` and `set` are those of `waycache run`. `params` becomes `round.params`, and may be a file's PARAMETERS.
    `repeat` has lists of values that go together, such as traces and their logs. An episode's seed picks one of each.
    """

    def __init__(
        self,
        inputs: _Path | Sequence[_Path],
        set: Mapping[str, Any] | None = None,
        params: Mapping[str, Any] | None = None,
        repeat: Mapping[str, Sequence[Any]] | None = None,
    ) -> None:
        paths = [inputs] if isinstance(inputs, (str, os.PathLike)) else inputs
        self._repetitions = _repetitions(repeat or {})
        # The scenario may be incomplete without one of them.
        settings = _as_settings({**(set or {}), **self._repetitions[0]})
        self._scenario = {"inputs": [os.fspath(path) for path in paths], "set": settings}
        self._params = {name: one["default"] for name, one in parameter_table(params or {}).items()}
        self._seeds: Random = SystemRandom()
        self._run: Run | None = None
        self._engine = self._start()

    def reset(
        self, *, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[Round, dict[str, Any]]:
        """Begins an episode. `options={"set": {...}}` holds for it alone, and may give it another movement.

        Without a seed it draws one, from a generator that the last given seed began.
        """
        unknown = [name for name in options or {} if name != "set"]
        if unknown:
            raise ValueError(f"there is no option {unknown[0]!r}; settings go in options={{'set': {{...}}}}")
        if seed is None:
            seed = self._seeds.randrange(*_DRAWN_SEEDS)
        else:
            seed = index(seed)
            self._seeds = Random(f"episodes after {seed}")
        settings = {**self._repetitions[seed % len(self._repetitions)], **((options or {}).get("set") or {})}
        self._run = None
        if not self._engine.stop.alive:
            self._engine = self._start()
        answer = self._engine.call({"seed": seed, "set": _as_settings(settings)})
        self._run = Run(seed, dict(self._params))
        return self._run.read(answer["round"]), {}

    def step(self, action: Placement) -> tuple[Round, float, bool, bool, dict[str, Any]]:
        """Replays one round. The reward is its cache hits, and info is round.info, with "metrics" at the end."""
        run = self._run
        if run is None:
            raise WaycacheError("no episode is under way; call reset() first")
        plan = run.plan(action)
        self._run = None
        answer = self._engine.call({"plan": plan})
        round = run.read(answer["round"])
        if "metrics" in answer:
            return round, float(round.hits), True, False, {**round.info, "metrics": answer["metrics"]}
        self._run = run
        return round, float(round.hits), False, False, dict(round.info)

    def close(self) -> None:
        self._run = None
        self._engine.stop()

    def __enter__(self) -> Env:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _start(self) -> _Engine:
        engine = _Engine()
        try:
            engine.call(self._scenario)
        except BaseException:
            engine.stop()
            raise
        return engine
