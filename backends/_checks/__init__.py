"""Checks of engines' answers: the cheap ones that always run, and those of `verify=True`."""
