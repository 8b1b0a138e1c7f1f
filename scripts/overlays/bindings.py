# SPDX-License-Identifier: GPL-2.0-only
"""The values that the bindings allow for one property of one chip, whatever else the node has."""

from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, Iterator

import yaml

FOLDER = Path(__file__).resolve().parents[2] / "dt-bindings"
Schema = dict[str, Any]


@cache
def load(name: str) -> Schema:
    schema: Schema = yaml.safe_load((FOLDER / name).read_text())
    return schema


def accepts(rule: Schema, value: Any) -> bool:
    if "oneOf" in rule:
        return any(accepts(one, value) for one in rule["oneOf"])
    return bool(value in rule.get("enum", [value]) and value == rule.get("const", value) and
                rule.get("minimum", value) <= value <= rule.get("maximum", value))


def applies(condition: Schema, compatible: str) -> bool:
    """Only a condition on the compatible alone can be judged without the rest of the node."""
    named = condition.get("properties", {}).get("compatible", {}).get("contains", {})
    return (accepts(named, compatible) and "anyOf" not in condition and
            set(condition.get("required", [])) <= {"compatible"})


def rules(schema: Schema, compatible: str, name: str) -> Iterator[Schema]:
    if isinstance(rule := schema.get("properties", {}).get(name), dict):
        yield rule
    for part in schema.get("allOf", []):
        if not part.get("$ref", "/").startswith("/"):
            yield from rules(load(part["$ref"].rstrip("#")), compatible, name)
        elif "if" in part:
            branch = part.get("then" if applies(part["if"], compatible) else "else", {})
            yield from rules(branch, compatible, name)


def for_cell(rule: Schema, index: int) -> Schema:
    items = rule.get("oneOf", [rule])[0].get("items", rule)
    cell: Schema = items[index] if isinstance(items, list) else items
    return cell


@cache
def allowed(compatible: str, name: str, index: int) -> str:
    """Words, numbers and ranges such as 3..33, with blanks between; empty if there is no limit."""
    binding, = (load(path.name) for path in FOLDER.glob("*.yaml")
                if f"'{compatible}'" in str(load(path.name)["properties"].get("compatible")))
    found = [for_cell(rule, index) for rule in rules(binding, compatible, name)]
    words = [word for rule in found for word in rule.get("enum", []) if isinstance(word, str)]
    if words or not any(rule.keys() & {"enum", "maximum", "oneOf"} for rule in found):
        return " ".join(word for word in dict.fromkeys(words)
                        if all(accepts(rule, word) for rule in found))

    is_signed = any(rule.get("$ref", "").endswith("/int32") for rule in found)
    top = min(rule.get("maximum", max(rule.get("enum", [2**16]))) for rule in found)
    numbers = [number for number in range(-128 * is_signed, top + 1)
               if all(accepts(rule, number) for rule in found)]
    runs = [[number for _, number in run]
            for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return " ".join(f"{run[0]}..{run[-1]}" if len(run) > 2 else " ".join(map(str, run))
                    for run in runs)
