"""The race's table and plot."""

import math
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from .tables import Tally, grouped, loss_of, negated, print_table, signed, tally

History = list[tuple[float, int]]  # The seconds and the value of each better full plan.
EARLY = 0.5
HEADER = [
    "Family", "Cases", "Wins", "Ties", "Losses", "Mean lead, %", "No plan: we, rival",
    f"In {EARLY} s: wins, ties, losses",
]  # fmt: skip
FIGURES = {"best_known": "Behind the records, %", "winner": "Behind the winner's 180 s, %"}


class Outcome(NamedTuple):
    family: str
    instance: str
    maximise: bool
    best_known: float | None
    seconds: float
    ours: History
    rival: History
    early: History  # That of our separate solve with the time limit `EARLY`.
    winner: float | None = None  # What the winner of the glass challenge reached in 180 s.

    def loss(self, history: History, moment: float = math.inf) -> float:
        """The value at `moment`, signed so that lower is better. No plan is the worst."""
        losses = [loss_of(value, self.maximise) for at, value in history if at <= moment]
        return min(losses, default=math.inf)


def score(outcomes: list[Outcome], side: str = "ours") -> Tally:
    return tally([(each.loss(getattr(each, side)), each.loss(each.rival)) for each in outcomes])


def behind(outcomes: list[Outcome], figure: str) -> str:
    """Return by how many per cent we trail a published figure, over the cases that have it."""
    pairs = [(o.loss(o.ours), loss_of(getattr(o, figure), o.maximise)) for o in outcomes]
    return signed(negated(tally(pairs).mean)).removeprefix("+")


def table_row(name: str, outcomes: list[Outcome], figures: list[str]) -> list[object]:
    final = score(outcomes)
    return [
        name,
        len(outcomes),
        *final[:3],
        signed(final.mean, 3),
        f"{sum(not o.ours for o in outcomes)}, {sum(not o.rival for o in outcomes)}",
        ", ".join(map(str, score(outcomes, "early")[:3])),
        *(behind(outcomes, figure) for figure in figures),
    ]


def print_report(outcomes: list[Outcome]) -> None:
    """Glass counts waste, in which a small gain is a large share, so no mixed sum has it."""
    groups = grouped(outcomes, lambda each: each.family)
    others = [each for each in outcomes if not each.family.startswith("glass")]
    is_mixed = 0 < len(others) < len(outcomes)
    groups |= {"**all but glass**": others} if is_mixed else {"**all**": outcomes}
    figures = [figure for figure in FIGURES if any(getattr(each, figure) for each in outcomes)]
    header = [*HEADER, *(FIGURES[figure] for figure in figures)]
    print_table(header, (table_row(name, group, figures) for name, group in groups.items()))
    for each in outcomes:
        if each.best_known and each.loss(each.ours) < loss_of(each.best_known, each.maximise):
            ours, record = abs(each.loss(each.ours)), each.best_known
            print(f"Beat the record: {each.family}, {each.instance}, {ours} against {record:.0f}")
    for each in outcomes:
        for when, history in (("", each.ours), (f" in {EARLY} s", each.early)):
            if each.loss(history) > each.loss(each.rival):
                ours, theirs = abs(each.loss(history)), abs(each.loss(each.rival))
                print(f"Lost{when}: {each.family}, {each.instance}, {ours} against {theirs}")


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
