# SPDX-License-Identifier: GPL-2.0-only
"""What drm_info -j prints."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from ..text import BadInput
from ..timing import Timing
from .base import Found, Source, attempt, flag_of_vscan, flags_of_bits, from_edges

EDGE_NAMES = [axis + name for axis in "hv"
              for name in ("display", "sync_start", "sync_end", "total")]
# Indexed by DRM_MODE_CONNECTOR_*
TYPES = ("Unknown VGA DVI-I DVI-D DVI-A Composite SVIDEO LVDS Component DIN DP HDMI-A HDMI-B TV "
         "eDP Virtual DSI DPI Writeback SPI USB").split()


def parse(mode: dict[str, Any]) -> Timing:
    lacking = [name for name in ("clock", "flags", *EDGE_NAMES) if type(mode.get(name)) is not int]
    if lacking:
        raise BadInput(f"this mode has no number for {', '.join(lacking)}")
    scans = mode["vscan"] if type(mode.get("vscan")) is int else 0
    return from_edges(mode["clock"] * 1000, [mode[name] for name in EDGE_NAMES],
                      flags_of_bits(mode["flags"]) + flag_of_vscan(scans))


def members(card: dict[str, Any], key: str) -> list[dict[str, Any]]:
    items = card.get(key)
    return [each for each in items if isinstance(each, dict)] if isinstance(items, list) else []


def name_outputs(card: dict[str, Any], source: Source) -> dict[int, str]:
    """The output name for each connector and CRTC of a card, keyed by id() of its JSON object"""
    names: dict[int, str] = {}
    for connector in members(card, "connectors"):
        if connector.get("type") not in range(len(TYPES)):
            continue
        name = f"{TYPES[int(connector['type'])]} connector {connector.get('id')}"
        names[id(connector)] = name
        source.outputs[name] = None
        fed_by = [encoder.get("crtc_id") for encoder in members(card, "encoders")
                  if encoder.get("id") == connector.get("encoder_id")]
        names |= {id(crtc): name for crtc in members(card, "crtcs") if crtc.get("id") in fed_by
                  and not names.get(id(crtc), "").startswith("LVDS")}
    return names


def walk(value: Any, path: str, output: str | None, names: dict[int, str],
         source: Source) -> Iterator[Found]:
    output = names.get(id(value), output)
    if isinstance(value, dict) and not value.keys().isdisjoint(EDGE_NAMES):
        yield attempt(Found(path + (f", {output}" if output else ""), output=output),
                      partial(parse, value))
    elif isinstance(value, dict):
        names = names | name_outputs(value, source)
        for key, each in value.items():
            yield from walk(each, f"{path}.{key}" if path else key, output, names, source)
    elif isinstance(value, list):
        for index, each in enumerate(value):
            yield from walk(each, f"{path}[{index}]", output, names, source)


def read(source: Source) -> Iterator[Found]:
    text = "\n".join(source.lines)
    start = re.search(r'^\{\s*"', text, re.M)
    if not start or '"hdisplay"' not in text:
        return
    first = text.count("\n", 0, start.start())
    try:
        value, end = json.JSONDecoder().raw_decode(text, start.start())
        founds = list(walk(value, "", None, {}, source))
    except (ValueError, RecursionError) as error:
        raise BadInput(f"line {getattr(error, 'lineno', first + 1)}: this JSON is cut short or "
                       "garbled") from error
    source.take(first, text.count("\n", start.start(), end) + 1)
    yield from founds
