# SPDX-License-Identifier: GPL-2.0-only
"""Device tree source, through cpp and dtc."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..text import BadInput
from . import device_tree, fdt
from .base import Found, Source
from .fragment import complete
from .helpers import Preprocessed, Refused, include_folders, preprocess, run

LOOKS = re.compile(r'^/dts-v1/|^#\s*include\s*["<].*\.dts|^(?:&\w+|/)\s*\{|panel-timing\s*\{'
                   r'|^compatible\s*=\s*"'
                   r"|(?<![\w.])(?:[hv]active|[hv]sync-len|basic_setting)\s*=\s*[<\[\"]", re.M)
PROPERTY = re.compile(r'[\w,#.+-]+\s*=\s*(?:[<\["&]|/bits/)(?:[^;"]|"[^"\n]*")*;')


def compile_tree(text: Preprocessed, source: Source) -> fdt.Node:
    # dtc's graph checks only warn, and they crash on an endpoint that is known only by its label.
    options = ["-q", "-Wno-graph_nodes", "-I", "dts", "-O", "dtb",
               *(word for folder in include_folders(source) for word in ("-i", folder)), "-"]
    if "/dts-v1/" in text.text and not text.missing:
        try:
            return fdt.parse(run("dtc", options, text.text, source.folders[0]))
        except Refused as error:
            source.notes.append(f"This tree does not compile as it is ({error}), so only what "
                                "is checked was compiled.")
    try:
        return fdt.parse(run("dtc", options, complete(text.text), source.folders[0]))
    except Refused as error:
        raise BadInput(f"{error}{text.advice}") from error


def undecided(source: Source) -> list[str]:
    """The macros that #if conditions test, and that the text itself does not define"""
    text = "\n".join(source.lines)
    asked = re.findall(r"[A-Za-z_]\w*", " ".join(
        re.findall(r"^#\s*(?:if|elif|ifn?def)\b([^/\n]*)", text, re.M)))
    return sorted(set(asked) - {"defined", *re.findall(r"^#\s*define\s+(\w+)", text, re.M)})


def read(source: Source) -> Iterator[Found]:
    text = preprocess(source)
    founds = list(device_tree.read(compile_tree(text, source), source))
    if text.missing:
        source.notes.append(f"Includes that are missing count as empty{text.advice}.")
        for name in undecided(source)[:20]:
            other = replace(source, outputs={}, notes=[], unchecked=[])
            tree = compile_tree(preprocess(other, defined=(name,)), other)
            if list(device_tree.read(tree, other)) != founds:
                raise BadInput(f"the timing depends on {name}{text.advice}")

    lines = "\n".join(text.own_lines(len(source.lines)))
    for found in founds:
        name = re.escape(found.where.rpartition("/")[2])
        starts = [head.start() for head in re.finditer(rf"(?<![\w-]){name}\s*\{{", lines)]
        if found.problem and len(starts) == 1:
            found.where = f"line {1 + lines.count(chr(10), 0, starts[0])}, {found.where}"
        found.problem += text.advice * bool(found.problem)
    source.lines = PROPERTY.sub(lambda each: "\n" * each[0].count("\n"), lines).split("\n")
    yield from founds
