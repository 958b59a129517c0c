# SPDX-License-Identifier: GPL-2.0-only
"""Which output each line speaks of, and which output is the panel."""

import re

from ..text import BadInput
from .base import Found, Source

# A heading that names an output. The lines below belong to that output, until HEADS or ENDS
# matches.
HEADS = re.compile(r"^(\S+) (?:connected|disconnected|unknown connection)(?:$| primary| \d| \()"
                   r"|^\d+\s+\d+\s+(?:connected|disconnected|unknown)\s+(\S+)"
                   r"|^Connector \d+ \(\d+\) (\S+)"
                   r"|^Connector: ?(\S+)(?:\s+Encoder:.*)?$"
                   r"|^output\s+\"?([\w-]+)\"?\s*\{"
                   r"|\(II\) \S+ EDID for output (\S+)")
ENDS = re.compile(r"^(?:\}|(?:CRTCs|Planes|Encoders|Frame buffers):|Video Port\d|VOP |\S*[$#] )"
                  r"|\(II\) \S+ Output \S+ (?:dis)?connected")
# A heading in a log applies only while mode lines follow, since a log goes on to other things.
LOG_HEAD = re.compile(r"\[CONNECTOR:\d+:([\w-]+)\]|Printing probed modes for output (\S+)")
LOG_MODE = re.compile(r'Modeline|mode: *"|Not using', re.I)
# Sway's and Hyprland's settings name their output on the same line.
OWN_LINE = re.compile(r"^(?:swaymsg\s+)?output\s+\"?([\w-]+)\"?\s"
                      r"|^(?:hyprctl keyword )?monitor[\s=\"']+([\w-]+)\s*,")
EXTERNAL = re.compile(r"^(hdmi|dp\b|dp\d|displayport|vga|dvi|tv|composite|svideo|writeback)|/hdmi",
                      re.I)


def headed(source: Source) -> None:
    output = logged = None
    for at, line in enumerate(source.lines):
        if not line:
            continue
        if head := HEADS.search(line):
            # One of Rockchip's video ports may feed several connectors.
            if not (line.startswith("Connector:") and output and "lvds" in output.lower()
                    and source.lines[at - 1].startswith("Connector:")):
                output = head[head.lastindex or 0]
        elif ENDS.search(line):
            output = None
        if head := LOG_HEAD.search(line):
            logged = head[head.lastindex or 0]
        elif not LOG_MODE.search(line):
            logged = None
        own = OWN_LINE.match(line)
        if name := own and own[own.lastindex or 0] or logged or output:
            source.output_at[at] = name


def weston(source: Source) -> None:
    starts = [at for at, line in enumerate(source.lines) if re.fullmatch(r"\[[\w-]+\]", line)]
    for start, end in zip(starts, [*starts[1:], len(source.lines)]):
        name = re.search(r"^name[ \t]*=[ \t]*(\S+)", "\n".join(source.lines[start:end]), re.M)
        if source.lines[start] == "[output]" and name:
            source.output_at |= dict.fromkeys(range(start, end), name[1])


def routed(source: Source, heads: str, routes: dict[str, str]) -> None:
    """Assign the lines under a CRTC's heading to the connector that the CRTC feeds."""
    output = None
    for at, line in enumerate(source.lines):
        if head := re.match(heads, line):
            output = routes.get(head[1] or "")
        if output:
            source.output_at[at] = output


def find(source: Source) -> None:
    text = "\n".join(source.lines)
    headed(source)
    weston(source)

    state = re.findall(r"^connector\[\d+\]: (\S+)\n+crtc=(.+)", text, re.M)
    routed(source, r"crtc\[\d+\]: (.+)|(?:plane|connector)\[", ours_last(state))

    encoders = dict(re.findall(r"^(\d+)\s+(\d+)\s+\S+\s+0x\w+\s+0x\w+$", text, re.M))
    rows = re.findall(r"^\d+\s+(\d+)\s+(?:connected|disconnected|unknown)\s+(\S+)", text, re.M)
    routed(source, r"(\d+)\s+\d+\s+\(\d+,\d+\)\s+\(\d+x\d+\)|[A-Z][\w ]+:$",
           ours_last([(name, encoders[encoder]) for encoder, name in rows if encoder in encoders]))

    added = ours_last(re.findall(r"--addmode\s+[\"']?([\w-]+)[\"']?\s+[\"']?([^\s\"';]+)", text))
    for at, new in source.matches(re.compile(r"--newmode\s+[\"']?([^\s\"']+)")):
        if new[1] in added:
            source.output_at[at] = added[new[1]]

    for name in (*source.output_at.values(), *(name for name, _ in state)):
        source.outputs.setdefault(name, None)


def ours_last(pairs: list[tuple[str, str]]) -> dict[str, str]:
    """Map each mode or CRTC to its output, given (output, mode or CRTC) pairs.

    If several outputs share one, the LVDS output wins.
    """
    return {key: name for name, key in sorted(pairs, key=lambda pair: "lvds" in pair[0].lower())}


def choose(source: Source, founds: list[Found], wanted: str | None) -> set[str]:
    """The names of the outputs to check: the panel's, or every output that may be the panel's"""
    for found in founds:
        if found.output and not found.passed_over:
            source.outputs.setdefault(found.output, None)
    names = set(source.outputs)
    if wanted:
        chosen = names & {wanted} or {name for name in names if wanted.lower() in name.lower()}
        if not chosen:
            raise BadInput(f"no output is called {wanted}; this input names "
                           + (", ".join(sorted(names)) or "none"))
        return chosen
    ours = {name: model.name for name, model in source.outputs.items() if model}
    return ({name for name in ours if source.model and ours[name] == source.model.name} or {*ours}
            or {name for name in names if re.search("lvds|ldb", name, re.I)}
            or {name for name in names if not EXTERNAL.search(name)}
            or (names if all(found.output or found.passed_over for found in founds) else set()))
