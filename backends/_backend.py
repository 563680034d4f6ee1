"""What a backend is: a name, capabilities as data, and a way to answer tasks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from .._arithmetic import Field
from ..ir import BackendUnavailable, Provenance, Ring, Task
from ..translators import Script


@dataclass(frozen=True)
class Capability:
    """The rings in which a backend does a task: Q always, and GF(p) up to a bound.

    A task over any other field reaches it as tasks over these, in more variables.
    """

    orders: Literal["degrevlex", "global", "all"] = "all"
    max_characteristic: int = 2**63

    def obstacle(self, ring: Ring) -> str | None:
        """Why the ring is out of reach, or None."""
        if ring.characteristic > self.max_characteristic:
            return f"only for characteristics up to {self.max_characteristic}"
        if self.orders == "degrevlex" and not ring._is_degrevlex:
            return f"only for the order degrevlex, not {ring.order}"
        if self.orders == "global" and not ring.order.is_global:
            return f"only for global orders, not {ring.order}"
        return None


class Backend(ABC):
    """An engine behind the common interface. Pass an instance wherever a name is accepted."""

    name: ClassVar[str]
    capabilities: ClassVar[Mapping[str, Capability]]

    @abstractmethod
    def version(self) -> str:
        """The engine's version. Raises `BackendUnavailable` if it is missing."""

    @abstractmethod
    def location(self) -> str:
        """Where the engine was found. Raises `BackendUnavailable` if it is missing."""

    @abstractmethod
    def compute(self, task: Task[Any]) -> Any:
        """Answer a task, with every ideal as a standard basis in the task's ring.

        Under a global order the tails must be reduced; scaling and sorting are done afterwards.
        Return `NotImplemented` for a task that is to be read off this backend's standard basis,
        as the dimension can be.
        """

    @abstractmethod
    def script(self, task: Task[Any]) -> Script:
        """The task as a stand-alone script. The engine need not be installed."""

    def provenance(self, task: Task[Any]) -> Provenance:
        """What a result of `compute` says about its origin."""
        return Provenance(self.name, self.version())

    def obstacle(self, task: Task[Any]) -> str | None:
        """Why this backend cannot do the task, or None."""
        if task.name not in self.capabilities:
            return f"{self.name} does not compute {task.name}"
        reason = self.capabilities[task.name].obstacle(task.ideal.ring)
        return reason and f"{self.name} computes {task.name} {reason}"

    def _has_field(self, field: Field) -> bool:
        """Whether `compute` and `script` take tasks over the field itself."""
        return field.is_prime

    def is_available(self) -> bool:
        """Whether the engine is installed and starts."""
        try:
            self.version()
        except BackendUnavailable:
            return False
        return True

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"
