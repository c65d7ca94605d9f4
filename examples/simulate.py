"""Write the simulated files that the manual's commands read: `python examples/simulate.py [FOLDER]`."""

import gzip
import sys
from pathlib import Path

import numpy as np


def tables() -> dict[str, list[str]]:
    """The lines of each file, by its name."""
    people, books, sensor, server = np.random.default_rng(1).spawn(4)

    voices = np.repeat(["alto", "tenor"], 60)
    heights = people.normal(np.where(voices == "alto", 167, 173), 7)
    weights = people.normal(68 + 0.7 * (heights - 170), 7)
    singers = [f"{v},{h:.0f},{w:.1f}" for v, h, w in zip(voices, heights, weights, strict=True)]

    amounts = books.lognormal(6, 2, 600)
    invented = books.random(600) < 0.25
    amounts[invented] = books.integers(400, 500, invented.sum())  # round sums, just under a limit of 500

    baseline, series = sensor.normal(20, 1, 5000), sensor.normal(20, 1, 1000)
    series[700:] += 0.6

    dice, phones = np.random.default_rng(2).spawn(2)
    faces = dice.multinomial(300, [0.15] * 5 + [0.25])

    field = np.random.default_rng(3)
    lengths, masses = field.normal(42, 6, 150), field.lognormal(2, 0.4, 150)
    masses[110:118] = masses[20:28]  # a run pasted over other rows
    seedlings = [f"{i + 1},{'ABC'[i // 50]},{lengths[i]:.1f},{masses[i]:.2f}" for i in range(150)]

    return {
        "seedlings.csv": ["plant,site,length,mass", *seedlings],
        "die.csv": ["face,count", *(f"{face},{times}" for face, times in enumerate(faces, 1))],
        "calls.csv": ["calls", *map(str, phones.negative_binomial(3, 0.5, 120))],
        "heights.csv": ["voice,height,weight", *singers],
        "ledger.csv": ["amount", *(f"{x:.2f}" for x in amounts)],
        "baseline.csv": ["reading", *(f"{x:.2f}" for x in baseline)],
        "series.csv": ["reading", *(f"{x:.2f}" for x in series)],
        **{f"part-{k}.csv.gz": ["latency", *(f"{x:.2f}" for x in server.lognormal(3, 0.5, 1000))] for k in (1, 2)},
    }


def write(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in tables().items():
        data = "".join(f"{line}\n" for line in lines).encode()
        (folder / name).write_bytes(gzip.compress(data, mtime=0) if name.endswith(".gz") else data)


if __name__ == "__main__":
    write(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
