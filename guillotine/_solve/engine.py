"""Which engine runs, and why."""

import attrs

from guillotine._branching.side_constraints import constraints_of, first_states
from guillotine._kernels.judge import Judge, NotCompilableError, judge_of
from guillotine._model import InputError
from guillotine._task import Task

from .options import Options


@attrs.frozen
class Choice:
    """`judge` holds the compiled side constraints, if any. The pure engine has none."""

    judge: Judge | None
    reason: str

    @property
    def name(self) -> str:
        return "pure" if self.judge is None else "compiled"


def choose_engine(task: Task, options: Options) -> Choice:
    if options.engine == "pure":
        return Choice(None, "it was asked for")
    try:
        if any(callable(config.guide) for config in options.portfolio or ()):
            raise NotCompilableError("a guide is a Python function")
        constraints = constraints_of(task)
        judge = judge_of(constraints, first_states(constraints, task.problem))
    except NotCompilableError as obstacle:
        if options.engine == "compiled":
            raise InputError(f"the compiled engine cannot run: {obstacle}") from obstacle
        return Choice(None, str(obstacle))
    if options.engine == "compiled":
        return Choice(judge, "it was asked for")
    return Choice(judge, "every side constraint compiles" if constraints else "it is the default")
