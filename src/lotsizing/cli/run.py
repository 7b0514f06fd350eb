"""Rerun runs of the study, and print them as rows of the run table."""

import argparse
import re
import sys
from itertools import chain
from pathlib import Path

from lotsizing.errors import InputError

MAX_HORIZON = 1000  # populations grow with H²


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("variant", metavar="VARIANT", help="such as de2-f0.7-cr0.3, pso-lbest or module:function")
    add("--horizon", type=int, metavar="H", help="use the first H periods (default: all)")
    add("--seeds", type=_seeds, default="0", help="such as 7, 0-99 or 1,5-9 (default: 0)")
    add("--instance", metavar="FILE", help="a file, or regenerated (default: Table 1)")
    add("--budget", type=int, metavar="N", help="evaluations a run (default: as in Table 3)")
    add("--config", type=Path, metavar="FILE", help="the settings that differ from the study's")


def execute(arguments: argparse.Namespace) -> None:
    from tqdm import tqdm

    from lotsizing.model.cycles import cycle_costs
    from lotsizing.study.config import checked, load_config
    from lotsizing.study.instances import study_instance
    from lotsizing.study.published import paper_budget
    from lotsizing.study.runs import run_seeds, write_runs

    config = checked(load_config(arguments.config))
    instance = study_instance(arguments.instance or config["instance"], config)
    horizon = instance.horizon if arguments.horizon is None else arguments.horizon
    if not 2 <= horizon <= instance.horizon:
        raise InputError(
            f"--horizon must be at least 2 and at most the instance's {instance.horizon} periods, "
            f"not {horizon}"
        )
    if horizon > MAX_HORIZON:
        raise InputError(f"the heuristics take at most {MAX_HORIZON} periods, not {horizon}")
    budget = arguments.budget
    if budget is None:
        budget = paper_budget(horizon, config["max_evaluations"])
    if not 1 <= budget <= 10**18:
        raise InputError(f"--budget must be from 1 to 10^18, not {budget}")
    seeds = tqdm(
        chain(*arguments.seeds),
        total=sum(map(len, arguments.seeds)),
        unit="run",
        delay=2,
        leave=False,
        disable=True if sys.stdout.isatty() else None,  # on a terminal the rows show the progress
    )
    cycles = cycle_costs(instance.head(horizon))
    write_runs(run_seeds(arguments.variant, cycles, seeds, budget, config), sys.stdout)


def _seeds(text: str) -> list[range]:
    spans = []
    for part in text.split(","):
        match = re.fullmatch(r"(\d{1,18})(?:-(\d{1,18}))?", part.strip())
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not span:
            raise argparse.ArgumentTypeError(f"{part!r} is not a seed or a rising range like 0-99")
        spans.append(span)
    return spans
