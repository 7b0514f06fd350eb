"""What we know of each forecasting tool's table. Headers are compared by their `key`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lotsizing.reading.headers import key


class Tool(NamedTuple):
    name: str
    bounds: str  # matches the headers of its lower and upper bound
    width: float  # of its interval by default, in percent
    by_products: str = "(?!)"  # matches its other columns, which a plan does not need
    past_sign: str = ""  # with this column, the table begins with history that nothing marks


TOOLS = (
    Tool("Prophet", "yhat.*", 80, "cap|floor", past_sign="trend"),
    Tool("statsmodels", "(pi|meanci|obsci|ci).*", 95, "meannumerical"),
    Tool("modeltime", "conf(lo|hi)", 95, "modelid|modeldesc"),
    Tool("Excel", ".*(confiden|konfidenz|confian).*", 95),
)
HISTORY_HEADERS = ("y", "actual", "actuals", "history", "sales", "demand", "ist")


def tool_of(headers: Sequence[str]) -> Tool | None:
    keys = [key(header) for header in headers]
    return next((t for t in TOOLS if any(re.fullmatch(t.bounds, own) for own in keys)), None)
