"""The public interface as plain data, and the ways in which a later one can break an earlier one."""

import argparse
import inspect
from dataclasses import fields

import weibull_xl
from weibull_xl import cli, udfs
from weibull_xl.core.fitting.options import CHOICES, METHODS, Options
from weibull_xl.hosts.buttons import commands
from weibull_xl.inputs.lives import settings
from weibull_xl.inputs.logs import choices, descriptions, options
from weibull_xl.views.block import VIEWS


def parameters(function):
    return [
        {
            "name": each.name,
            "kind": each.kind.name,
            "default": None if each.default is each.empty else repr(each.default),
        }
        for each in inspect.signature(function).parameters.values()
    ]


def describe():
    members = {name: member for name, member in vars(weibull_xl.Fit).items() if not name.startswith("_")}
    functions = {name: getattr(udfs, name) for name in udfs.__all__} | {"fit": weibull_xl.fit}
    functions |= {f"Fit.{name}": member for name, member in members.items() if inspect.isfunction(member)}
    (listed,) = (action for action in cli._parser()._actions if isinstance(action, argparse._SubParsersAction))
    return {
        "signatures": {name: parameters(function) for name, function in sorted(functions.items())},
        "names": {
            "weibull_xl": sorted(weibull_xl.__all__),
            "Fit": sorted(members),
            "outputs": sorted(weibull_xl.fit([1, 2, 4]).summary(bounds=True)),
            "views": sorted(VIEWS),
            "methods": sorted(METHODS),
            "options": sorted(f"{field.name}={field.default}" for field in fields(Options)),
            "option values": sorted(f"{name}={word}" for name, words in CHOICES.items() for word in words),
            "settings of a file": sorted(settings.NAMES),
            "options of a log": sorted(
                [*options.NAMES, *(f"{name}={word}" for name, words in options.CHOICES.items() for word in words)]
            ),
            "choices on Reading": sorted(
                [
                    *(f"{name}: {label}" for name, labels in choices.LISTS.items() for label in labels),
                    *(switch.name for switch in options.SWITCHES.values()),
                    *descriptions.ACTION_CODES.values(),
                ]
            ),
            "button commands": sorted(commands._COMMANDS),
            "command line": sorted(
                f"{command} {flag}"
                for command, parser in listed.choices.items()
                for action in parser._actions
                for flag in action.option_strings or [action.metavar]
            ),
        },
    }


def breaks(released, present):
    """Names may be added. So may optional parameters, but positional ones only at the end."""
    found = [
        f"{kind}: {name} is gone"
        for kind, names in released["names"].items()
        for name in names
        if name not in present["names"][kind]
    ]
    for name, old in released["signatures"].items():
        new = present["signatures"].get(name)
        positional = [each for each in old if each["kind"] != "KEYWORD_ONLY"]
        if (
            new is None
            or new[: len(positional)] != positional
            or any(each not in new for each in old)
            or any(each["default"] is None for each in new if each not in old)
        ):
            found.append(f"{name} no longer takes its old arguments")
    return found
