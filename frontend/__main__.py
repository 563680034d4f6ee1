"""`python -m germkit`."""

from ._cli import main

main(prog_name="germkit")
