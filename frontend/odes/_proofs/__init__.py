"""Proofs that systems are centres, or linearizable."""
