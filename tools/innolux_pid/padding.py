# SPDX-License-Identifier: GPL-2.0-only
"""A transmitter with pad-lines fills each line with black, up to the width of the panel's raster.

The totals, the syncs and the clock stay as they are, so the padding takes from the front porch.
"""

from dataclasses import replace

from .model import Model
from .timing import Axis, Timing


def widths(model: Model) -> range:
    """The widths that the source may send, from the visible columns up to the whole raster"""
    raster = model.tables[0].offer.h.active
    return range(model.visible[0] if model.visible else raster, raster + 1)


def with_width(timing: Timing, width: int) -> Timing:
    _, *edges = timing.h.edges
    return replace(timing, h=Axis.from_edges(width, *(max(edge, width) for edge in edges)))


def padded(model: Model, timing: Timing) -> Timing:
    """The timing after padding. A width that the transmitter does not pad is left unchanged."""
    allowed = widths(model)
    return with_width(timing, allowed[-1]) if timing.h.active in allowed else timing


def unpadded(model: Model, timing: Timing, width: int = 0) -> Timing:
    """The timing before padding, with the allowed width that is nearest to `width`"""
    allowed = widths(model)
    if timing.h.active != allowed[-1]:
        return timing
    return with_width(timing, min(max(width, allowed[0]), allowed[-1]))


def faults_of(model: Model, timing: Timing) -> list[str]:
    allowed, start = widths(model), timing.h.edges[1]
    if len(allowed) > 1 and timing.h.active not in allowed:
        return [f"with pad-lines, the width must be {allowed[0]} to {allowed[-1]} pixels"]
    if timing.h.active in allowed and start < allowed[-1]:
        return [f"the sync starts at pixel {start}, and pad-lines fills each line up to pixel "
                f"{allowed[-1]}; lengthen the front porch"]
    return []
