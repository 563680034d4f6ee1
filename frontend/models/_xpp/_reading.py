"""From a file to a model."""

from __future__ import annotations

from ..._files import FilePath, read_text
from ...ir import InputError, Unsupported
from ...ir._syntax import warn_of_reading
from .._model import Model
from ._declarations import read_declarations
from ._formulas import DependsOnTime, Translator


def read_model(
    path: FilePath, *, encoding: str | None = None, timeout: float | None = None
) -> Model:
    """The model in one of XPPAUT's `.ode` files. Nothing in it is executed.

    The file's values hold for all parameters that a question does not ask for. Names are spelled
    as where they are declared.

    Raises:
        InputError: A line cannot be read.
        Unsupported: The equations have a delay, noise, a table, a jump or the time in them.
    """
    text = read_text(path, encoding)
    try:
        return model_from_xpp(text)
    except Unsupported as error:
        raise Unsupported(f"{path}: {error}", error.details) from None
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


def model_from_xpp(text: str) -> Model:
    declarations = read_declarations(text)
    states = [d for d in declarations.values() if d.kind == "state"]
    if not states:
        raise InputError("there is no differential equation: write x'=... or dx/dt=...")

    def sides(translator: Translator) -> dict[str, str]:
        try:
            return {state.name: translator.text(state, {}) for state in states}
        except DependsOnTime as error:
            raise error.line.refusal("this depends on the time t") from None

    translator = Translator(declarations)
    equations = sides(translator)
    if silenced := translator.silenced:  # they are 0 in every other term too
        equations = sides(translator := Translator(declarations, silenced))
        warn_of_reading(
            f"the forcing in time is switched off in this file: {', '.join(sorted(silenced))} "
            "must stay 0"
        )
    values = {
        d.name: d.value
        for d in declarations.values()
        if d.kind == "parameter" and d.name not in silenced
    }
    return Model(equations, values, parameters=list(values), definitions=translator.fixed)
