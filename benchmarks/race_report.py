"""The race's table and plot. Given a file that the race saved, it prints the table again."""

import json
import math
import sys
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from .common import print_table

History = list[tuple[float, int]]  # The seconds and the value of each better full plan.
EARLY = 0.5
HEADER = [
    "Family", "Cases", "Wins", "Ties", "Losses", "Mean lead, %", "No plan: we, rival",
    f"In {EARLY} s: wins, ties, losses", "Behind the records, %",
]  # fmt: skip


class Outcome(NamedTuple):
    family: str
    instance: str
    maximise: bool
    best_known: float | None
    seconds: float
    ours: History
    rival: History

    def loss(self, history: History, moment: float = math.inf) -> float:
        """The value at `moment`, signed so that lower is better. No plan is the worst."""
        values = [-value if self.maximise else value for at, value in history if at <= moment]
        return min(values, default=math.inf)


def score(outcomes: list[Outcome], moment: float = math.inf) -> tuple[int, int, int]:
    """Our plans at `moment` against the rival's last."""
    pairs = [(each.loss(each.ours, moment), each.loss(each.rival)) for each in outcomes]
    wins, losses = sum(a < b for a, b in pairs), sum(a > b for a, b in pairs)
    return wins, len(pairs) - wins - losses, losses


def mean_lead(pairs: list[tuple[float, float]]) -> float | None:
    """Over the cases in which both have a plan."""
    leads = [100 * (b - a) / abs(b) for a, b in pairs if math.isfinite(a) and math.isfinite(b)]
    return fmean(leads) if leads else None


def table_row(name: str, outcomes: list[Outcome]) -> list[object]:
    lead = mean_lead([(each.loss(each.ours), each.loss(each.rival)) for each in outcomes])
    known = [each for each in outcomes if each.best_known]
    record = mean_lead([(o.loss(o.ours), o.loss([(0, o.best_known)])) for o in known])
    return [
        name,
        len(outcomes),
        *score(outcomes),
        "" if lead is None else f"{lead:+.3f}",
        f"{sum(not o.ours for o in outcomes)}, {sum(not o.rival for o in outcomes)}",
        ", ".join(map(str, score(outcomes, EARLY))),
        "" if record is None else f"{0.0 - record:.2f}",
    ]


def families(outcomes: list[Outcome]) -> dict[str, list[Outcome]]:
    names = dict.fromkeys(each.family for each in outcomes)
    return {name: [each for each in outcomes if each.family == name] for name in names}


def print_report(outcomes: list[Outcome]) -> None:
    groups = families(outcomes)
    groups["**all but glass**"] = [each for each in outcomes if each.family != "glass"]
    print_table(HEADER, (table_row(name, group) for name, group in groups.items()))
    for each in outcomes:
        if each.loss(each.ours) > each.loss(each.rival):
            values = abs(each.loss(each.ours)), abs(each.loss(each.rival))
            print(f"Lost: {each.family}, {each.instance}, {values[0]} against {values[1]}")


def plot(outcomes: list[Outcome], path: Path) -> None:
    from matplotlib.figure import Figure

    longest = max(each.seconds for each in outcomes)
    moments = [longest * 10 ** (step / 20) for step in range(-54, 1)]
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for label, side in (("guillotine", "ours"), ("packingsolver", "rival")):
        shares = [100 * fmean(is_best(each, side, at) for each in outcomes) for at in moments]
        axes.step(moments, shares, where="post", label=label)
    axes.set(xscale="log", xlabel="seconds", ylabel="% of cases", ylim=(0, 100))
    axes.set_title("Cases solved as well as either solver ever solves them")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=110)


def is_best(outcome: Outcome, side: str, moment: float) -> bool:
    best = min(outcome.loss(outcome.ours), outcome.loss(outcome.rival))
    return outcome.loss(getattr(outcome, side), moment) <= best < math.inf


if __name__ == "__main__":
    print_report(
        [Outcome(**json.loads(line)) for line in Path(sys.argv[1]).read_text().splitlines()]
    )
