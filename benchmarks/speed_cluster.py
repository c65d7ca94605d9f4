"""The `stream` command on two Dask workers on 127.0.0.1, against the same command alone."""

import os
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from distributed import LocalCluster

from .speed_commands import write_csv
from .timing import compare, in_turns, run_command, seconds

_LOCAL = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}


def main() -> None:
    rng, environment = np.random.default_rng(0), dict(os.environ)
    with tempfile.TemporaryDirectory() as folder, LocalCluster(n_workers=2, threads_per_worker=1, **_LOCAL) as cluster:
        for name in os.environ.keys() - environment.keys():  # Dask's settings for its workers would slow the command
            del os.environ[name]
        for suffix, n in ((".csv", 10**5), (".csv", 2 * 10**7), *((".parquet", k * 10**7) for k in (1, 3, 10))):
            path = Path(folder, "values").with_suffix(suffix)
            if suffix == ".csv":
                write_csv(path, rng.random(n), numbered=False)
            else:
                pq.write_table(pa.table({"value": rng.random(n)}), path)
            alone = partial(run_command, "stream", str(path))
            shared = partial(alone, "--scheduler", cluster.scheduler_address)
            if n == 10**5:
                compare("the first job of new workers", seconds(shared, 1), seconds(alone, 3), "none")
            ours, peer = in_turns(shared, alone, repeats=3)
            compare(f"{n:,} values in {suffix}", ours, peer, "none")


if __name__ == "__main__":
    main()
