"""Making the functions and the result type of a command from its description."""

import inspect
import json
import operator
import os
import textwrap
from collections.abc import Callable, Iterator
from typing import Any

from cosetta import _foreign, _native
from cosetta._calling import SETTINGS, Events, Source, events, finish, read_text
from cosetta._description import Command, Option, identifier, properties
from cosetta._errors import InputError, Undecided
from cosetta._group import Group
from cosetta._result import Result, converter

_MODULE = "cosetta.commands"
_SETTINGS_HELP = {
    "notation": "Read text in this notation, and do not detect one.",
    "time_limit": 'Raise Undecided after this long: seconds, or a time such as "2m".',
    "memory_limit": 'Raise Undecided before using more than this: bytes, or a size such as "4G".',
    "threads": "Use this many threads, and not all cores.",
    "progress": "Whether to show progress, or a function that takes (stage, done, total).",
}
_INPUT_HELP = {
    "group": "Text in any notation, a file, a Group, a list of permutations or matrices, or a "
    "group of SymPy, Sage or SnapPy.",
    "matrix": "Text, a file, a list of rows, or a matrix of NumPy, SymPy or Sage.",
}


def input_name(command: Command) -> str:
    return "group" if command.takes_group else "matrix"


def signature(command: Command) -> inspect.Signature:
    """The input and the required options may be given by position, and all else by keyword."""
    either, keyword = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY
    is_waived = any(option.alone for option in command.options)
    unset = None if is_waived else inspect.Parameter.empty
    first = [input_name(command), *(option.name for option in command.options if option.required)]
    defaults = {it.name: it.default for it in command.options if not it.required}
    defaults = {name: None if value == [] else value for name, value in defaults.items()}
    return inspect.Signature(
        [inspect.Parameter(identifier(name), either, default=unset) for name in first]
        + [
            inspect.Parameter(identifier(name), keyword, default=value)
            for name, value in (defaults | dict.fromkeys(SETTINGS)).items()
        ]
    )


def _entries(heading: str, entries: dict[str, str]) -> str:
    lines = (f"{name}: {' '.join(text.split())}" for name, text in entries.items())
    wrapped = (
        textwrap.fill(line, 96, initial_indent=" " * 4, subsequent_indent=" " * 8) for line in lines
    )
    return "\n".join([f"{heading}:", *wrapped])


def _docstring(command: Command, returns: str) -> str:
    arguments = {input_name(command): _INPUT_HELP[input_name(command)]}
    for option in command.options:
        choices = f" One of {', '.join(option.choices)}." if option.choices else ""
        arguments[identifier(option.name)] = option.help + choices
    raises = {"InputError": "The input or an option is bad.", "Undecided": "A limit was reached."}
    sections = [_entries("Args", arguments | _SETTINGS_HELP), returns, _entries("Raises", raises)]
    return "\n\n".join([command.help, *sections])


def _value(option: Option, value: Any) -> Any:
    """An argument as the library takes it. The library checks its range."""
    if option.kind == "integer":
        return operator.index(value)
    if option.kind == "file":
        return os.fspath(value)
    if option.kind == "files":
        return [os.fspath(file) for file in value]
    if option.kind != "text" or isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return f"@{os.fspath(value)}"
    if isinstance(value, Result) and option.name == "relators" and getattr(value, "program", None):
        # Its group has the named words as further generators.
        return value.to_json()
    if isinstance(value, Result) and value.group:
        value = value.group
    if isinstance(value, Group):
        return str(value)
    return _foreign.element_text(value) if option.name == "element" else _foreign.option_text(value)


def _source(command: Command, given: Any) -> tuple[Source, str | None]:
    if isinstance(given, (str, bytes, os.PathLike)):
        return read_text(given)
    if given is None:
        return b"", None
    if not command.takes_group:
        return _foreign.integer_matrix_text(given).encode(), None
    return (given if isinstance(given, Group) else Group(given))._kept, None


def _starter(command: Command) -> Callable[[tuple[Any, ...], dict[str, Any], bool], Events]:
    """The function that sorts out the arguments of a call, and starts it."""
    function, first = identifier(command.name), input_name(command)
    positional = [first, *(identifier(it.name) for it in command.options if it.required)]
    by_name = {identifier(option.name): option for option in command.options}
    by_name |= {name: it for it in command.options for name in (it.name, it.alias) if name}

    def start(values: tuple[Any, ...], named: dict[str, Any], stream: bool) -> Events:
        if len(values) > len(positional) or any(it in named for it in positional[: len(values)]):
            raise TypeError(f"{function}() takes only {', '.join(positional)} by position, once")
        named.update(zip(positional, values, strict=False))
        given, options, settings = named.pop(first, None), {}, {}
        for name, value in named.items():
            if name in SETTINGS:
                settings[name] = value
            elif name not in by_name:
                raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
            elif value is not None:
                try:
                    options[by_name[name].name] = _value(by_name[name], value)
                except TypeError as error:
                    raise InputError(f"{name}: {error}") from None
        if given is None and not any(by_name[name].alone for name in options):
            raise TypeError(f"{function}() needs a {first}")
        return events(command.name, options, _source(command, given), settings, stream)

    return start


def definitions(command: Command) -> Iterator[tuple[str, Any]]:
    """The result type, the function, and for a command that streams, its iterator."""
    keys = properties(command.reply)
    described = {identifier(key): schema.get("description", "") for key, schema in keys.items()}
    doc = f"The result of `{identifier(command.name)}`.\n\n{_entries('Attributes', described)}"
    namespace = {"_schema": command.reply, "__doc__": doc, "__module__": _MODULE}
    result_type = type(command.result_name, (Result,), namespace)
    start = _starter(command)

    def conclude(answered: _native.Answered, notes: list[str]) -> Result:
        result: Result = result_type(answered, notes)
        if reason := answered.why_undecided():
            raise Undecided(reason, result)
        return result

    def ask(*values: Any, **named: Any) -> Result:
        return conclude(*finish(start(values, named, False)))

    def parts(running: Events) -> Iterator[Any]:
        convert = converter(command.part or {})
        try:
            while True:
                yield convert(json.loads(next(running)))
        except StopIteration as ended:
            conclude(*ended.value)
        finally:
            running.close()

    def iterate(*values: Any, **named: Any) -> Iterator[Any]:
        return parts(start(values, named, True))

    def finished(function: Any, name: str, returns: str) -> tuple[str, Any]:
        function.__name__ = function.__qualname__ = name
        function.__module__, function.__signature__ = _MODULE, signature(command)
        function.__doc__ = _docstring(command, returns)
        return name, function

    yield command.result_name, result_type
    yield finished(ask, identifier(command.name), f"Returns:\n    A {command.result_name}.")
    if command.part:
        fields = {key: it.get("description", "") for key, it in properties(command.part).items()}
        yields = _entries("Yields a Record for each part as it is found, with", fields)
        yield finished(iterate, "iter_" + identifier(command.name), yields)
