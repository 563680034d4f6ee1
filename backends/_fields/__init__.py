"""Ideal tasks over fields other than Q and GF(p), by tasks that every engine has."""
