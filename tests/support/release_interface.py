"""The public interface as plain data, and the ways in which one interface breaks another.

It is read off the running package, so it does not matter which private module defines a name.
"""

import importlib
import inspect
import pkgutil
import re

import click

import germkit
from germkit._cli import main

_BY_POSITION = ("positional_only", "positional_or_keyword")
_STARRED = ("var_positional", "var_keyword")
_OPERATORS = (
    "add sub mul truediv floordiv mod pow matmul radd rsub rmul rtruediv rpow rmatmul neg pos abs "
    "eq lt le gt ge hash bool int float complex round floor ceil index format len iter getitem "
    "contains call enter exit"
)
_SPECIAL = {f"__{name}__" for name in _OPERATORS.split()} | {"_repr_latex_"}


def describe_package(package):
    """Each public name's description, by its dotted path."""
    found = {}
    modules = list(_public_modules(package))
    values = {f"{m.__name__}.{name}": getattr(m, name) for m in modules for name in m.__all__}
    for path, value in values.items():
        found[path] = _describe(value)
        if inspect.isclass(value):
            found[path]["bases"] = _bases(value, values)
            found[path]["abstract"] = sorted(getattr(value, "__abstractmethods__", ()))
            found |= {f"{path}.{name}": member for name, member in _members(value, package)}
    return {module.__name__: {"kind": "module"} for module in modules} | found


def _public_modules(package):
    yield package
    names = {module.name for module in pkgutil.iter_modules(getattr(package, "__path__", []))}
    names |= {name for name in package.__all__ if inspect.ismodule(getattr(package, name))}
    for name in sorted(names):
        if not name.startswith("_"):
            yield from _public_modules(importlib.import_module(f"{package.__name__}.{name}"))


def _describe(value):
    if inspect.ismodule(value):
        return {"kind": "module"}
    if not callable(value):
        return {"kind": "attribute"}
    return {"kind": "class" if inspect.isclass(value) else "function"} | _signature(value)


def _bases(cls, values):
    """What `isinstance` and `except` can name."""
    public = [path for path, value in values.items() if any(value is b for b in cls.__mro__[1:])]
    return sorted(public + [b.__name__ for b in cls.__mro__[:-1] if b.__module__ == "builtins"])


def _members(cls, package):
    own = [base for base in cls.__mro__ if base.__module__.split(".")[0] == package.__name__]
    names = {name for base in own for name in [*vars(base), *inspect.get_annotations(base)]}
    for name in sorted(names):
        member = inspect.getattr_static(cls, name, None)
        if name in _SPECIAL and member is not None:
            yield name, {"kind": "operator"}
        elif name.startswith("_"):
            continue
        elif isinstance(member, classmethod | staticmethod):
            yield name, {"kind": "class method"} | _signature(getattr(cls, name))
        elif inspect.isfunction(member):
            yield name, {"kind": "method"} | _signature(member, skip=1)
        else:
            yield name, {"kind": "attribute"}


def _signature(function, skip=0):
    try:
        parameters = list(inspect.signature(function).parameters.values())[skip:]
    except ValueError:  # a built-in constructor
        return {}
    if any(p.name.startswith("_") and p.default is p.empty for p in parameters):
        return {}  # only the package itself can call it
    arguments = [
        {"name": p.name, "kind": p.kind.name.lower()}
        | ({} if p.default is p.empty else {"default": _text(p.default)})
        for p in parameters
        if not p.name.startswith("_")
    ]
    return {"arguments": arguments}


def _text(value):
    return re.sub(r" at 0x[0-9a-f]+", "", repr(value))


def describe_command(command, path, parent=None):
    """Each command, flag and positional argument, by the words that lead to it."""
    context = click.Context(command, parent, **command.context_settings)
    found = {path: {"kind": "command"}}
    positional = [p for p in command.params if isinstance(p, click.Argument)]
    for parameter in command.get_params(context):
        is_flag = getattr(parameter, "is_flag", False)
        description = {
            "kind": "switch" if is_flag else "value",
            "required": parameter.required,
            "count": -1 if parameter.multiple else parameter.nargs,
            "choices": sorted(map(str, getattr(parameter.type, "choices", ()))),
        }
        if isinstance(parameter.default, str | int | float) and not is_flag:
            description["default"] = parameter.default
        if parameter in positional:
            found[f"{path} <{positional.index(parameter) + 1}>"] = description
        else:
            found |= {f"{path} {f}": description for f in parameter.opts + parameter.secondary_opts}
    if isinstance(command, click.Group):
        for name in command.list_commands(context):
            found |= describe_command(command.get_command(context, name), f"{path} {name}", context)
    return found


def describe_germkit():
    return describe_package(germkit) | describe_command(main, "$ germkit")


def breaks(old, new):
    """Why a program or a command line that worked with `old` might fail with `new`."""
    found = [f"{path} is gone" for path in old if path not in new]
    for path, after in new.items():
        if path in old:
            found += [f"{path}: {reason}" for reason in _changes(old[path], after)]
        elif after.get("required") and path.rpartition(" ")[0] in old:
            found.append(f"{path} is new and required")
    return found


def _changes(old, new):
    if old["kind"] != new["kind"] and (old["kind"], new["kind"]) != ("function", "class"):
        yield f"the {old['kind']} has become: {new['kind']}"
        return
    yield from (f"it is no {b} any more" for b in old.get("bases", ()) if b not in new["bases"])
    if "abstract" in old:
        added = sorted(set(new["abstract"]) - set(old["abstract"]))
        yield from (f"subclasses must now define {name}" for name in added)
    if "arguments" in old:
        yield from _argument_changes(old["arguments"], new.get("arguments", []))
    if "required" in old:
        yield from _flag_changes(old, new)


def _argument_changes(old, new):
    matched = []
    for position, before in enumerate(old):
        name, kind = before["name"], before["kind"]
        if kind in _STARRED:
            same = [a for a in new if a["kind"] == kind]
        elif kind == "positional_only":
            same = [a for a in new[position : position + 1] if a["kind"] in _BY_POSITION]
        else:
            same = [a for a in new if a["name"] == name]
        if not same:
            yield f"the argument {name} is gone"
            continue
        matched.append(after := same[0])
        if after["kind"] not in (kind, "positional_or_keyword"):
            yield f"the argument {name} is now {after['kind']}"
        elif kind in (*_BY_POSITION, "var_positional") and new.index(after) != position:
            yield f"the argument {name} has moved"
        if "default" in before and before["default"] != after.get("default"):
            yield f"the default of {name} is no longer {before['default']}"
    for after in new:
        if after not in matched and "default" not in after and after["kind"] not in _STARRED:
            yield f"the argument {after['name']} is new and required"


def _flag_changes(old, new):
    if new["required"] and not old["required"]:
        yield "it is now required"
    if new["count"] not in (old["count"], -1):
        yield "it takes another number of values"
    if new["choices"] and not (old["choices"] and set(old["choices"]) <= set(new["choices"])):
        yield "it has lost choices"
    if "default" in old and old["default"] != new.get("default"):
        yield f"the default is no longer {old['default']}"
