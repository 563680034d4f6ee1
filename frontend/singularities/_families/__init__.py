"""Germs with parameters: the general type, and the values at which it changes."""
