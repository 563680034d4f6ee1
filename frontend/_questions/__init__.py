"""Each subject's questions, declared once. Commands, suite tasks and batch jobs are made of them.

docs/architecture.md says how to add one.
"""
