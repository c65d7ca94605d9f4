"""The classroom's limits. Those by address allow for a whole school behind one, and are held in memory only."""

import threading
import time
from collections.abc import Hashable

from .errors import LimitError

ROOM_DAYS = 14
MAX_ROOMS = 5_000
MAX_STUDENTS = 300
MAX_ROUNDS = 5
NICKNAME_LENGTH = 24
SHORTEST, LONGEST = 20, 300


class Allowance:
    """So many different things from one address within a sliding window."""

    def __init__(self, most: int, seconds: int, message: str) -> None:
        self.most, self.seconds, self.message = most, seconds, message
        self._used: dict[str, dict[Hashable, float]] = {}
        self._lock = threading.Lock()

    def check(self, address: str) -> None:
        with self._lock:
            start = time.monotonic() - self.seconds
            if sum(moment > start for moment in self._used.get(address, {}).values()) >= self.most:
                raise LimitError(self.message)

    def use(self, address: str, thing: Hashable) -> None:
        with self._lock:
            now = time.monotonic()
            start = now - self.seconds
            self._used = {who: things for who, things in self._used.items() if max(things.values()) > start}
            recent = {old: moment for old, moment in self._used.get(address, {}).items() if moment > start}
            self._used[address] = recent | {thing: now}


WRONG_CODES = Allowance(120, 60, "Too many wrong codes have come from this network. Wait a minute, and try again.")
NEW_ROOMS = Allowance(200, 3_600, "This network has made a great many rooms. Try again within the hour.")
