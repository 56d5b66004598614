"""The site's menus. On a problem's page their links take the fit and the materials along."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext

from calculator.problems import all_problems
from calculator.problems.common.problem import GROUPS, Problem

from .state import PageState


@dataclass(frozen=True, slots=True)
class Link:
    id: str
    title: str
    url: str
    current: bool = False


@dataclass
class Navigation:
    state: PageState
    problem: Problem[Any] | None = None
    carried: Mapping[str, str] | None = None

    @cached_property
    def groups(self) -> list[Link]:
        firsts = {problem.group: problem for problem in reversed(list(all_problems().values()))}
        here = self.problem.group if self.problem else ""
        return [
            Link(f"to-group-{group}", gettext(title), self._to(firsts[group]), group == here)
            for group, title in GROUPS.items()
            if group in firsts
        ]

    @cached_property
    def siblings(self) -> list[Link]:
        group = [one for one in all_problems().values() if self.problem and one.group == self.problem.group]
        links = [Link(f"to-{one.name}", gettext(one.title), self._to(one), one is self.problem) for one in group]
        return links if len(links) > 1 else []

    @property
    def home(self) -> str:
        return self.state.fresh("home")

    @property
    def tables(self) -> str:
        return self.state.fresh("tables")

    def _to(self, problem: Problem[Any]) -> str:
        query = {**self.state.materials, **problem.adopt(self.carried)} if self.carried else {}
        return self.state.fresh(problem.name, {name: text for name, text in query.items() if text})


def site(request: HttpRequest) -> dict[str, Navigation]:
    """The context processor. A problem's page puts its own in place of this."""
    return {"nav": Navigation(PageState(request))}
