"""Whether some pieces fit one sheet, and whether the side constraints accept the pattern."""

from collections import Counter
from collections.abc import Callable, Iterable

import attrs

from guillotine._branching.config import Config
from guillotine._branching.move import Move, insertion_of
from guillotine._branching.scheme import scheme_of
from guillotine._branching.side_constraints import States, constraints_of, states_after
from guillotine._branching.space import space_of
from guillotine._kernels.judge import Judge
from guillotine._model import Objective
from guillotine._search.greedy import first_plan
from guillotine._search.tree.compiled import CompiledExplorer
from guillotine._search.tree.explorer import Explorer
from guillotine._search.tree.pure import PureExplorer
from guillotine._task import Pattern, Plan, Rank, Task

_CONFIG = Config(guide="c2", symmetry=4, growth=4.0)
_MEMORY = 2**26
_ANY_FULL_PLAN = Rank(missing=0, value=2, tie=0)  # The rank to beat: there is one sheet.
_NODES_PER_PIECE = {True: 80, False: 6}  # Compiled, or not.
_ANSWERS_KEPT = 20_000


class Oracle:
    """It packs without the constraints, so that an answer holds at any point of a plan."""

    def __init__(self, task: Task, stopped: Callable[[], bool], *, compiled: bool) -> None:
        self.nodes = 0
        self._task, self._stopped, self._compiled = task, stopped, compiled
        self._space, self._constraints = space_of(task), constraints_of(task)
        self._bare = attrs.evolve(task.problem, constraints=())
        self._answers: dict[tuple[int, ...], Pattern | None] = {}

    def pattern(self, sheet: int, pieces: Iterable[int], *, search: bool) -> Pattern | None:
        """`pieces` holds a kind for each piece. `None` means that no pattern was found."""
        key = (search, sheet, *sorted(pieces))
        if key not in self._answers:
            if len(self._answers) >= _ANSWERS_KEPT:
                self._answers.clear()
            self._answers[key] = self._pack(sheet, Counter(key[2:]), search)
        return self._answers[key]

    def states_after(self, states: States | None, pattern: Pattern, first: bool) -> States | None:
        """The states at the last piece of `pattern`, which is the plan's `first` or a later one."""
        self.nodes += len(pattern.spots)
        for index, (kind, x, y, rotated, opens) in enumerate(pattern.spots):
            if states is None:
                break
            move = Move(kind, pattern.sheet, x, y, rotated, opens if index else 0, 0, 0)
            insertion = insertion_of(self._space, move, self._task.kinds[kind].items[0])
            states = states_after(self._constraints, states, insertion, index == 0 and not first)
        return states

    def _pack(self, sheet: int, counts: Counter[int], search: bool) -> Pattern | None:
        kinds = list(counts)
        part = attrs.evolve(
            self._task,
            problem=self._bare,
            objective=Objective.BINS,
            kinds=tuple(self._task.kinds[k]._replace(copies=n, due=n) for k, n in counts.items()),
            sheets=(self._task.sheets[sheet]._replace(copies=1, min_copies=0, cost=1),),
            materials=self._task.materials[:1],
            pieces=counts.total(),
        )
        plan = first_plan(part)
        self.nodes += part.pieces
        if plan.rank.missing and search:
            plan = self._searched(part) or plan
        if plan.rank.missing:
            return None
        found = plan.runs[0].pattern
        spots = tuple(spot._replace(kind=kinds[spot.kind]) for spot in found.spots)
        return found._replace(sheet=sheet, spots=spots)

    def _searched(self, part: Task) -> Plan | None:
        explorer: Explorer = (
            CompiledExplorer(scheme_of(part), _CONFIG, _MEMORY, Judge(), layered=True)
            if self._compiled
            else PureExplorer(part, _CONFIG, _MEMORY)
        )
        budget = _NODES_PER_PIECE[self._compiled] * part.pieces
        while budget and not explorer.end and not self._stopped():
            nodes, found = explorer.explore(min(explorer.slice, budget), _ANY_FULL_PLAN)
            self.nodes, budget = self.nodes + nodes, budget - nodes
            if found is not None:
                return found
        return None
