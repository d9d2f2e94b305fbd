"""Each cache holds what it was asked for most in the last round."""
from typing import Any


def place(round: Any) -> dict[str, list[int]]:
    return {cache.id: sorted(cache.asked, key=cache.asked.get, reverse=True) for cache in round.caches}
