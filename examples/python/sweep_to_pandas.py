"""Reads a sweep into pandas. The arguments are the command that runs Fairflow, as in ./fairflow."""
import io
import subprocess
import sys
from pathlib import Path

import pandas as pd

SCENARIO = Path(__file__).resolve().parent.parent / "link.yaml"


def sweep(fairflow: list[str], scenario: Path, *axes: str) -> pd.DataFrame:
    """Returns a row for each point of the axes. A point that is not "ok" has NaN for its figures."""
    command = [*fairflow, "sweep", str(scenario), *(f"--vary={axis}" for axis in axes)]
    rows = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    return pd.read_csv(io.BytesIO(rows), index_col="point", float_precision="round_trip")


if __name__ == "__main__":
    points = sweep(sys.argv[1:] or ["fairflow"], SCENARIO, "links.uplink.capacity=10G,25G", "scale=1,1.25,2")
    table = points.pivot(index="scale", columns="links.uplink.capacity", values="throughput.gigabit")
    print(table.round(1))
