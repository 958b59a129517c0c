# SPDX-License-Identifier: GPL-2.0-only
"""Timings in C: drm_display_mode, DRM_MODE(), display_timing, videomode and fb_videomode."""

import ast
import bisect
import operator
import re
from collections.abc import Callable, Iterator
from functools import partial

from ..text import BadInput
from ..timing import Timing
from .base import (DE_LOW, Found, Source, flag_of_vscan, flags_of_bits, from_edges, from_lengths,
                   from_picoseconds)
from .drm_info import EDGE_NAMES

NAMED = re.compile(r"(?<![\w\])])\.(?:[hv]display|[hv]active|[hv]total|pixclock|[hv]sync_len)"
                   r"(?:\.typ)?\s*=|\bDRM_MODE\s*\(")
# The order of the members, for an initializer that does not name them
ORDERS: dict[str, list[str]] = {
    "fb_videomode": "name refresh xres yres pixclock left_margin right_margin upper_margin "
                    "lower_margin hsync_len vsync_len sync vmode flag".split(),
    "videomode": "pixelclock hactive hfront_porch hback_porch hsync_len vactive vfront_porch "
                 "vback_porch vsync_len flags".split(),
    "display_timing": [], "drm_display_mode": []}
DECLARATION = re.compile(r"\bstruct\s+(\w+)[^;={}()]{1,200}=|;")
# The values of an fb_videomode that was pasted without its declaration
FB_VALUES = re.compile(r'(?:"[^"\n]*"|\bNULL)\s*(?:,\s*\d+\s*){10}[,}]')
LOOKS = re.compile(rf"{NAMED.pattern}|\bstruct\s+(?:{'|'.join(ORDERS)})\b[^;=]{{1,200}}="
                   rf"|\bFB_VMODE_|{FB_VALUES.pattern}")
LENGTHS = [axis + name for axis in "hv"
           for name in ("active", "front_porch", "sync_len", "back_porch")]
FB_LENGTHS = ("xres right_margin hsync_len left_margin yres lower_margin vsync_len "
              "upper_margin").split()
TRIPLET = re.compile(r"(\.\w+\s*=\s*)\{([^{}=]*|\s*\.min\b[^{}]*)\}")
FIELD = re.compile(r"\.(\w+)(?:\.typ)?\s*=([^,=]*)(?:,|\Z)")
MACRO = re.compile(r"\bDRM_MODE\s*\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)")
OPERATORS: dict[type[ast.operator], Callable[[int, int], int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: lambda a, b: abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1),
    ast.RShift: operator.rshift, ast.LShift: lambda a, b: a << min(b, 64), ast.BitOr: operator.or_}
FLAG = re.compile(r"(?:DRM_MODE_FLAG|DISPLAY_FLAGS|FB_SYNC|FB_VMODE)_(\w+)")
WORDS = {"HSYNC_HIGH": "+hsync", "HSYNC_LOW": "-hsync", "VSYNC_HIGH": "+vsync",
         "VSYNC_LOW": "-vsync", "HOR_HIGH_ACT": "+hsync", "VERT_HIGH_ACT": "+vsync",
         "NONINTERLACED": "", "DOUBLE": "dblscan"}


def evaluate(text: str) -> int:
    def value(node: ast.expr) -> int:
        if isinstance(node, ast.Constant) and type(node.value) is int:
            return node.value
        if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
            return OPERATORS[type(node.op)](value(node.left), value(node.right))
        if (isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and len(node.args) == 1
                and node.func.id == "KHZ2PICOS"):
            return 10**9 // value(node.args[0])
        raise ValueError

    text = " ".join(text.split())
    plain = re.sub(r"\b0(?=[0-7]+\b)", "0o", re.sub(r"(?<=\d)[uUlL]+\b", "", text))
    try:
        if len(plain) > 200 or not re.fullmatch(r"[\w ()*/+<>|-]+", plain, re.A):
            raise ValueError
        return value(ast.parse(re.sub(r"(?<=\d)(?![xo]|PICOS)(?=[g-zG-Z_])", "?", plain),
                               mode="eval").body)
    except (SyntaxError, ValueError, ZeroDivisionError) as error:
        raise BadInput(f"cannot work out {text[:60]!r}; is a macro missing?") from error


def flags_of(text: str, drm: bool) -> str:
    words = []
    for part in filter(None, re.split(r"[|()\s]+", text)):
        if name := FLAG.fullmatch(part):
            words.append(WORDS.get(name[1], name[1]))
        elif drm:
            words.append(flags_of_bits(evaluate(part)))
        elif part != "0":
            raise BadInput(f"the flag {part!r} is not known")
    return " ".join(words)


def parse(fields: dict[str, str]) -> Timing:
    def numbers(*names: str) -> list[int]:
        if lacking := [name for name in names if name not in fields]:
            raise BadInput(f"this struct lacks .{', .'.join(lacking)}")
        return [evaluate(fields[name]) for name in names]

    if not fields.keys().isdisjoint(EDGE_NAMES):
        khz, *edges = numbers("clock", *EDGE_NAMES)
        return from_edges(khz * 1000, edges, flags_of(fields.get("flags", ""), True)
                          + flag_of_vscan(evaluate(fields.get("vscan", "0"))))
    if "xres" in fields or "pixclock" in fields:
        period, *lengths = numbers("pixclock", *FB_LENGTHS)
        flags = flags_of(f"{fields.get('sync', '')} {fields.get('vmode', '')}", False)
        return from_lengths(from_picoseconds(period), lengths, flags)
    clock_hz, *lengths = numbers("pixelclock", *LENGTHS)
    return from_lengths(clock_hz, lengths, flags_of(fields.get("flags", ""), False))


def parse_struct(body: str, closed: bool) -> Timing:
    fields = FIELD.findall(body)
    if not closed or len(dict(fields)) != len(fields):
        raise BadInput("this struct is cut short, or has a field twice")
    return parse(dict(fields))


def values_of(body: str) -> list[str]:
    """Split at the commas outside strings and parentheses"""
    values = re.findall(r'(?:"[^"\n]*"|\((?:[^()]|\([^()]*\))*\)|[^,])+', body)
    return [value.strip() for value in values if value.strip()]


def is_positional(body: str, struct: str | None) -> bool:
    if struct not in ORDERS and "FB_VMODE_" not in body and (
            struct or not FB_VALUES.search(body + "}")):
        return False
    return sum(value[0].isdigit() for value in values_of(body)) > 2


def parse_positional(body: str, closed: bool, struct: str | None) -> Timing:
    """As in C, a value without a designator initializes the member after the previous one."""
    order = ORDERS.get(struct or "", ORDERS["fb_videomode"])
    if not order:
        raise BadInput(f"a {struct} is read only if its members are named")
    fields, at = {}, 0
    for value in values_of(body):
        if (named := FIELD.match(value)) and named[1] in order:
            at, value = order.index(named[1]), named[2]
        if not closed or at == len(order):
            raise BadInput("this struct is cut short, or has too many values")
        fields[order[at]] = value
        at += 1
    return parse(fields)


def parse_macro(arguments: str) -> Timing:
    names = ("name", "type", "clock", *EDGE_NAMES[:4], "hskew", *EDGE_NAMES[4:], "vscan", "flags")
    values = arguments.split(",")
    if len(values) != len(names):
        raise BadInput(f"DRM_MODE() takes {len(names)} arguments")
    return parse(dict(zip(names, values)))


def typical(triplet: re.Match[str]) -> str:
    values = triplet[2].rstrip(", \n\t").split(",")
    if len(values) != 3 or '"' in triplet[2]:
        return triplet[0]
    return triplet[1] + "\n" * triplet[2].count("\n") + " ".join(
        re.sub(r"\.typ\s*=", "", values[1]).split())


def read(source: Source) -> Iterator[Found]:
    text = "\n".join(source.lines)
    if not LOOKS.search(text):
        return
    text = TRIPLET.sub(typical, text)
    readers = [(macro, partial(parse_macro, macro[1])) for macro in MACRO.finditer(text)]
    struct = None
    for part in re.finditer(r"[^{}]+", text):
        body = part[0]
        closed = text[part.end():part.end() + 1] == "}" or (
            not part.start() and body.rstrip().endswith(","))
        if is_positional(body, struct):
            readers.append((part, partial(parse_positional, body, closed, struct)))
        elif (first := NAMED.search(body)) and first[0][0] == ".":
            readers.append((part, partial(parse_struct, body, closed)))
        for declared in DECLARATION.finditer(body):
            struct = declared[1]

    line_ends = [end.start() for end in re.finditer("\n", text)]
    for part, reader in readers:
        at = bisect.bisect_left(line_ends, part.start())
        source.take(at, part[0].count("\n") + 1)
        found = source.found(at, reader)
        found.faults += [DE_LOW] * ("DISPLAY_FLAGS_DE_LOW" in part[0])
        yield found
