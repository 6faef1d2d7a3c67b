"""An answer in words."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """`verdict` answers the question, and is hedged if there are `warnings`. Each sentence fits in a cell."""

    verdict: str
    warnings: tuple[str, ...] = ()
    details: tuple[str, ...] = ()

    @property
    def headline(self) -> tuple[str, ...]:
        return (self.verdict, *self.warnings)

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self.headline, *self.details)
