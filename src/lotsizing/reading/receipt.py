"""What a file was read as."""

from dataclasses import dataclass
from typing import Any

from lotsizing.model.instance import Instance


@dataclass(frozen=True)
class Receipt:
    items: int
    periods: tuple[str, ...]
    total_demand: float

    def lines(self) -> list[str]:
        span = f"{len(self.periods):,} periods, {self.periods[0]!r} to {self.periods[-1]!r}"
        return [f"read {self.items:,} item(s), {span}, total demand {self.total_demand:,.10g}"]

    def to_dict(self) -> dict[str, Any]:
        return {
            "items": self.items,
            "periods": len(self.periods),
            "first_period": self.periods[0],
            "last_period": self.periods[-1],
            "total_demand": self.total_demand,
        }


@dataclass(frozen=True)
class Forecast:
    """All that a file was read as."""

    instances: dict[str, Instance]  # by the item's name
    receipt: Receipt
    key_columns: tuple[str, ...]  # the headers that make up an item's name; none if it has none
    key_parts: dict[str, tuple[str, ...]]  # for each item, its cell in each of those columns
