"""The search tree and the MBA* driver, for a search of your own."""

from guillotine._branching.config import Config
from guillotine._branching.node import Node, children, root
from guillotine._search.mba_star import mba_star

__all__ = ["Config", "Node", "children", "mba_star", "root"]
