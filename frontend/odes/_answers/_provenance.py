"""One provenance for a result that many computations made."""

from ..._scope import summary

__all__ = ["summary"]
