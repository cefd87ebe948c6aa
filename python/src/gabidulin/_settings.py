"""Reads what names a code, and the other arguments that are no words."""

from numbers import Integral
from typing import Any

from gabidulin import _command, _sage
from gabidulin._values import nested, sage_field_in


def resolve(sage_code: Any, field: Any, given: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Returns Sage's field, if the code has one, and settings that hold nothing of Sage's."""
    settings = {_command.camel_case(name): v for name, v in given.items() if v is not None}
    if sage_code is not None:
        own = _sage.code_settings(sage_code)
        if clashes := sorted(own.keys() & {*settings, *(["field"] if field is not None else [])}):
            raise ValueError(f"Sage's code already gives {', '.join(clashes)}")
        field = own.pop("field")
        settings.update(own)
    if field is None:
        field = sage_field_in(list(settings.values()))
    if field is not None:
        own = _sage.field_settings(field, settings.get("q"), settings.get("l", 1))
        for name, value in own.items():
            if value is not None and _number(settings.setdefault(name, value)) != value:
                raise ValueError(f"{name} is {settings[name]}, but that of {field} is {value}")

    def plain(leaf: Any) -> Any:
        return leaf if _sage.field_of(leaf) is None else _sage.integer(field, leaf)

    return field, {name: nested(value, plain) for name, value in settings.items()}


def _number(setting: Any) -> Any:
    return int(setting, 0) if isinstance(setting, str) else setting


def bounded(name: str, value: Any, least: int, most: int) -> int:
    if not (isinstance(value, Integral) and least <= int(value) <= most):
        raise ValueError(f"{name} must be an integer from {least} to {most}, but is {value!r}")
    return int(value)
