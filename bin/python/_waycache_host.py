"""Runs a user's strategy for the engine: one process describes the file, and another plays each run."""

from __future__ import annotations

import json
import math
import os
import random
import sys
import traceback
from contextlib import redirect_stdout
from typing import IO, Any

from waycache import _strategy
from waycache.rounds import Run

GREETING = b"waycache is listening\n"


def take_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Keeps standard input and output for the engine. What the strategy and its children print goes to stderr."""
    reader, writer = open(os.dup(0), "rb"), open(os.dup(1), "wb")
    with open(os.devnull) as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return reader, writer


def seed_generators(seed: int) -> None:
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed % 2**32)
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(seed)


class Host:
    def __init__(self) -> None:
        self.reader, self.writer = take_streams()
        if sys.platform == "win32":
            from waycache._windows import die_with_engine

            die_with_engine(self.reader.fileno())
        # What came before this, such as a wrapper's banner, was not for the engine.
        self.writer.write(GREETING)
        self.writer.flush()
        self.first = self.receive()
        self.path: str = self.first["path"]
        self.place_line: int | None = None

    def receive(self) -> Any:
        return json.loads(self.reader.readline() or os._exit(0))

    def send(self, **message: Any) -> None:
        self.writer.write(json.dumps(message, separators=(",", ":"), allow_nan=False).encode() + b"\n")
        self.writer.flush()

    def describe(self) -> None:
        # Each run loads the file again, and prints then.
        with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere):
            module = _strategy.load(self.path, self.first["text"])
        self.send(reply=_strategy.describe(module, self.path), opened=_strategy.opened(self.path))

    def play(self, seed: int, params: dict[str, Any]) -> None:
        seed_generators(seed)
        module = _strategy.load(self.path, self.first["text"])
        seed_generators(seed)
        code = getattr(module.place, "__code__", None)
        self.place_line = code.co_firstlineno if code and code.co_filename == self.path else None
        del params["period"]
        run = Run(seed, params)
        self.send(reply=None)
        while "isLast" not in (message := self.receive()):
            self.send(reply=run.plan(module.place(run.read(message["round"]))))
        self.place_line = None
        columns = module.finish(run.read(message["round"])) if hasattr(module, "finish") else None
        if not isinstance(columns, (dict, type(None))):
            raise TypeError('finish() must return nothing, or numbers by name, as in {"loss": 0.5}')
        numbers = {name: float(one) if math.isfinite(one) else None for name, one in (columns or {}).items()}
        self.send(reply=numbers, opened=_strategy.opened(self.path))

    def report(self, error: BaseException) -> None:
        """Names the deepest line of the user's own. A fault in what place() returned has none, and names place()."""
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if frame.filename == self.path or _strategy.is_users(frame.filename)]
        text = (str(error).strip() or "no message").split("\n")[0]
        file, line = (own[-1].filename, own[-1].lineno) if own else (self.path, self.place_line)
        if isinstance(error, SyntaxError) and error.filename and not error.filename.startswith("<"):
            file, line, text = error.filename, error.lineno, f"SyntaxError: {error.msg}"
        elif own:
            text = f"{type(error).__name__}: {text}"
        elif self.place_line:
            text = f"place(): {text}"
        if own and "run" in self.first:
            trace = error.__traceback__
            for _ in range(frames.index(own[0])):
                trace = trace and trace.tb_next
            sys.stderr.write("".join(traceback.format_exception(type(error), error, trace)))
        self.send(error=text, place={"file": file, "line": line} if line else {"file": file})


def main() -> None:
    host = Host()
    try:
        if "run" in host.first:
            host.play(**host.first["run"])
        else:
            host.describe()
    except BaseException as error:
        host.report(error)


if __name__ == "__main__":
    main()
