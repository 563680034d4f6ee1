"""Results that are saved with their evidence, and checked from it."""

from ..backends._stopping._guard import guard_exports
from ._certificate import Certificate, certify, verify

__all__ = ["Certificate", "certify", "verify"]

guard_exports(__name__)
