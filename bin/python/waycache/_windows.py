"""Windows has no process groups to kill. A job object does the same for a strategy and all that it starts."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
import time

_EXTENDED_LIMITS = 9
_KILL_ON_CLOSE = 0x2000
_LOOK_SECONDS = 0.2


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set."""

    _fields_ = [
        ("times", ctypes.c_int64 * 2),
        ("flags", ctypes.c_uint32),
        ("working_set", ctypes.c_size_t * 2),
        ("processes", ctypes.c_uint32),
        ("affinity", ctypes.c_size_t),
        ("classes", ctypes.c_uint32 * 2),
        ("counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    ]


def die_with_engine(pipe: int) -> None:
    """Ends this process once the engine's end of `pipe` closes, and all that it has started whenever it ends."""
    if sys.platform == "win32":
        import msvcrt

        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = ctypes.c_void_p
        # Only this process holds the job, so it closes when this process ends, in whatever way.
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        limits = _Limits(flags=_KILL_ON_CLOSE)
        kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits))
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(kernel.GetCurrentProcess()))
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(pipe))

        # Windows ends this process with the engine's, but a run that times out loses only its thread.
        def watch() -> None:
            while kernel.PeekNamedPipe(handle, None, 0, None, None, None):
                time.sleep(_LOOK_SECONDS)
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()
