"""Reads what names a code or a field."""

from numbers import Integral
from pathlib import Path
from typing import Any

from gabidulin._foreign import (
    Foreign,
    SageField,
    as_foreign,
    code_settings,
    field_of,
    field_settings,
)
from gabidulin._jvm import calling_java, java, snake_case
from gabidulin._values import File, nested, to_java


def resolve_named(sage_code: Any, given: dict[str, Any]) -> tuple[Foreign | None, dict[str, Any]]:
    """As `resolve`, for settings that may hold a `field`, and as `code` the name of a file."""
    settings = {name: value for name, value in given.items() if value is not None}
    field, file = settings.pop("field", None), settings.pop("code", None)
    return resolve(sage_code, field, settings if file is None else {**_stored(file), **settings})


def _stored(file: File) -> dict[str, Any]:
    """Returns the settings in a file that `gabidulin info --format json` wrote."""
    import json

    try:
        info = json.loads(Path(file).read_bytes())
        if not isinstance(info, dict):
            raise ValueError("this holds no JSON object")
        with calling_java():
            fields = java("java.util.HashMap")({k: to_java(v) for k, v in info.items()})
            named = java("org.gabidulin.settings.NamedCode").settingsIn(fields)
            return {snake_case(str(name)): info[str(name)] for name in named}
    except ValueError as refusal:
        raise ValueError(f"{file}: {refusal}") from None


def resolve(
    sage_code: Any, field: Any, given: dict[str, Any]
) -> tuple[Foreign | None, dict[str, Any]]:
    """Returns Sage's or galois's field, if any, and settings that hold nothing of theirs."""
    settings = {name: value for name, value in given.items() if value is not None}
    if sage_code is not None:
        own = code_settings(sage_code)
        if clashes := sorted(own.keys() & {*settings, *(["field"] if field is not None else [])}):
            raise ValueError(f"Sage's code already gives {', '.join(clashes)}")
        field = own.pop("field")
        settings.update(own)
    if "modulus" in settings and not isinstance(settings["modulus"], Integral):
        settings["modulus"] = str(settings["modulus"])
    foreign = _field_in(settings) if field is None else as_foreign(field)
    if field is not None and foreign is None:
        raise ValueError(f"{field!r} is no finite field of Sage's or of galois's, such as GF(3**4)")
    settings = {
        name: nested(value, lambda x: _plain(x, foreign)) for name, value in settings.items()
    }
    if foreign is not None:
        for name, value in field_settings(foreign, settings.get("q"), settings.get("l", 1)).items():
            if _number(settings.setdefault(name, value)) != value:
                raise ValueError(f"{name} is {settings[name]}, but {foreign} needs {value}")
    return foreign, settings


def _field_in(settings: dict[str, Any]) -> Foreign | None:
    """Returns the largest field that has an element among the settings."""
    fields: list[Foreign | None] = []
    nested(list(settings.values()), lambda leaf: fields.append(field_of(leaf)))
    found = [field for field in fields if field is not None]
    return max(found, key=lambda field: field.order, default=None)


def _plain(leaf: Any, foreign: Foreign | None) -> Any:
    own = field_of(leaf)
    if own is None or foreign is None:
        return int(leaf) if isinstance(leaf, Integral) and not isinstance(leaf, bool) else leaf
    if isinstance(own, SageField) and isinstance(foreign, SageField):
        return foreign.integer(leaf)
    if own.order != foreign.p and (own.order, own.modulus) != (foreign.order, foreign.modulus):
        raise ValueError(f"{leaf} is an element of {own} and not of {foreign}".rstrip(","))
    return own.integer(leaf) if isinstance(own, SageField) else int(leaf)


def _number(setting: Any) -> Any:
    try:
        return int(setting, 0) if isinstance(setting, str) else setting
    except ValueError:
        return setting
