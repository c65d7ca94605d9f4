"""Settings for a process that does one job and ends, in which starting and ending can take longer than the job."""

import atexit
import gc
import sys


class _NoPandas:
    """Arrow loads pandas if it can, which takes longer than reading most files."""

    def find_spec(self, name: str, path: object, target: object = None) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name)


def tune_for_cli() -> None:
    sys.meta_path.insert(0, _NoPandas())
    gc.set_threshold(400_000)  # imports make many objects, and no garbage
    atexit.register(gc.freeze)  # spares a last search for garbage among them
