"""From where the parts lie to how they are sawn."""

from .plan import cut_tree, saw_plan
from .values import Piece, SawPlan, SawStep

__all__ = ["Piece", "SawPlan", "SawStep", "cut_tree", "saw_plan"]
