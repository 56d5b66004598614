"""Small values, of which a page makes hundreds."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Class = TypeVar("Class")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[Class]) -> type[Class]:
    """A dataclass that mypy holds frozen. One that freezes itself takes three times as long to make."""
    return dataclass(slots=True, unsafe_hash=True)(cls)
