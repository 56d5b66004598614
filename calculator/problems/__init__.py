"""A module to a problem. Any module here that sets `PROBLEM` gets a page, JSON, marking and practice."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from typing import Any

from .common.problem import GROUPS, Problem


@cache
def all_problems() -> Mapping[str, Problem[Any]]:
    """By name, in the order of the site's navigation."""
    modules = (importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__))
    found = [module.PROBLEM for module in modules if hasattr(module, "PROBLEM")]
    found.sort(key=lambda problem: (list(GROUPS).index(problem.group), problem.position))
    return {problem.name: problem for problem in found}
