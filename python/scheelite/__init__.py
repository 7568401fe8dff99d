"""Runs scheelite's expressions and pipelines over the partitions of a Spark DataFrame."""

from scheelite._bridge import select_expr, transform
from scheelite._worker import ScheeliteError

__all__ = ["ScheeliteError", "select_expr", "transform"]
