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
from typing import IO, Any, Mapping, Sequence, Union

from .rounds import Placement, Round, Run, parameter_table

_SERVER = Path(__file__).resolve().parents[3] / "dist" / "cli" / "env-worker.js"
_Path = Union[str, "os.PathLike[str]"]


class WaycacheError(Exception):
    """waycache refused an input or a setting, or its process has ended."""


def _as_settings(values: Mapping[str, Any] | None) -> dict[str, str]:
    def text(value: Any) -> str:
        if isinstance(value, (list, tuple)):
            return ", ".join(map(text, value))
        return str(value).lower() if isinstance(value, bool) else str(value)

    return {key: text(value) for key, value in (values or {}).items()}


def _stop(owner: int, process: subprocess.Popen[bytes], *pipes: IO[bytes]) -> None:
    # A forked copy of an Env must not end its parent's engine.
    if os.getpid() == owner:
        process.kill()
        process.wait()
    for pipe in pipes:
        with suppress(OSError):
            pipe.close()


class _Engine:
    """A Node process that holds one timeline."""

    def __init__(self) -> None:
        (its_input, our_output), (our_input, its_output) = os.pipe(), os.pipe()
        self._reader, self._writer = open(our_input, "rb"), open(our_output, "wb")
        node = os.environ.get("WAYCACHE_NODE") or "node"
        try:
            process = subprocess.Popen(
                [node, str(_SERVER), str(its_input), str(its_output)],
                stdin=subprocess.DEVNULL, pass_fds=(its_input, its_output), start_new_session=True,
            )
        except OSError as error:
            self._reader.close()
            self._writer.close()
            raise WaycacheError(f"{node} cannot be started ({error.strerror}); set WAYCACHE_NODE") from None
        finally:
            os.close(its_input)
            os.close(its_output)
        self.stop = weakref.finalize(self, _stop, os.getpid(), process, self._reader, self._writer)

    def call(self, message: dict[str, Any]) -> dict[str, Any]:
        line = b""
        try:
            with suppress(BrokenPipeError):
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
    """One scenario, replayed round by round, with Gymnasium's signatures. Its timeline is built once.

    `inputs` and `set` are those of `waycache run`. `params` becomes `round.params`, and may be a file's PARAMETERS.
    """

    def __init__(
        self,
        inputs: _Path | Sequence[_Path],
        set: Mapping[str, Any] | None = None,
        params: Mapping[str, Any] | None = None,
    ) -> None:
        paths = [inputs] if isinstance(inputs, (str, os.PathLike)) else inputs
        self._scenario = {"inputs": [os.fspath(path) for path in paths], "set": _as_settings(set)}
        self._params = {name: one["default"] for name, one in parameter_table(params or {}).items()}
        self._seed = 0
        self._run: Run | None = None
        self._engine = self._start()

    def reset(
        self, *, seed: int | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[Round, dict[str, Any]]:
        """Begins an episode, by default with the seed after the last. `options={"set": {...}}` holds for it alone."""
        unknown = [name for name in options or {} if name != "set"]
        if unknown:
            raise ValueError(f"there is no option {unknown[0]!r}; settings go in options={{'set': {{...}}}}")
        self._seed = self._seed + 1 if seed is None else index(seed)
        self._run = None
        if not self._engine.stop.alive:
            self._engine = self._start()
        answer = self._engine.call({"seed": self._seed, "set": _as_settings((options or {}).get("set"))})
        self._run = Run(self._seed, dict(self._params))
        return self._run.read(answer["round"]), {}

    def step(self, action: Placement) -> tuple[Round, float, bool, bool, dict[str, Any]]:
        """Replays one round. The reward is its cache hits. At the end, info["metrics"] is the run's row."""
        run = self._run
        if run is None:
            raise WaycacheError("no episode is under way; call reset() first")
        plan = run.plan(action)
        self._run = None
        answer = self._engine.call({"plan": plan})
        round = run.read(answer["round"])
        if "metrics" in answer:
            return round, float(round.hits), True, False, {"metrics": answer["metrics"]}
        self._run = run
        return round, float(round.hits), False, False, {}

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
