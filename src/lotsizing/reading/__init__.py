"""Instance files."""

import csv
from pathlib import Path
from typing import Any

from lotsizing.model.instance import Instance


def read_instance(
    path: str | Path,
    holding_cost: float = 1,
    backlog_ratio: float = 9,
    distribution: str = "normal",
) -> Instance:
    with Path(path).open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    columns: dict[str, Any] = {name: [row[name] for row in rows] for name in rows[0]}
    columns.setdefault("holding_cost", holding_cost)
    return Instance.from_arrays(
        periods=columns.pop("period"),
        backlog_ratio=backlog_ratio,
        distribution=distribution,
        **columns,
    )
