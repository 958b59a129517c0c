# SPDX-License-Identifier: GPL-2.0-only
"""Running cpp and dtc on somebody's file: with no shell, and within limits."""

import os
import re
import resource
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from ..text import BadInput
from .base import Source

PACKAGES = {"cpp": "cpp", "dtc": "device-tree-compiler"}
MAX_SECONDS = 4
MAX_MEMORY = 512 * 2**20
MAX_OUTPUT = 8 * 2**20
MAX_MISSING = 1000

DIRECTIVE = re.compile(r"#\s*(?:include\s*[<\"]|(?:define|undef|ifn?def|if|elif)\b|(?:else|endif)"
                       r"\s*(?:$|/))|#[\w,-]+\s*=")
MARKER = re.compile(r'^# (\d+) "(.*)".*$', re.M)
OWN = "<stdin>"


class Refused(BadInput):
    """cpp or dtc ran, and rejected the text."""


def limit() -> None:
    for kind, size in ((resource.RLIMIT_AS, MAX_MEMORY), (resource.RLIMIT_FSIZE, MAX_OUTPUT),
                       (resource.RLIMIT_CPU, MAX_SECONDS), (resource.RLIMIT_CORE, 0)):
        hard = resource.getrlimit(kind)[1]
        size = size if hard == resource.RLIM_INFINITY else min(size, hard)
        resource.setrlimit(kind, (size, size))


def complaint(name: str, said: str) -> str:
    lines = [line for line in said.splitlines() if re.search("error|memory|limit", line, re.I)]
    text = lines[0] if lines else (f"it needs over {MAX_SECONDS} s, {MAX_MEMORY // 2**20} MiB of "
                                   f"memory or {MAX_OUTPUT // 2**20} MiB of output")
    place = re.search(rf"({OWN}|[^\s:]+):(\d+)[-.:\d]*:? *", text)
    if not place:
        return f"{name} fails: {text[:200]}"
    return (f"{place[1]}, " * (place[1] != OWN) + f"line {place[2]}: {name} says: "
            + text[place.end():][:200])


def run(name: str, arguments: list[str], text: str, folder: Path) -> bytes:
    with (tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out,
          tempfile.TemporaryFile() as errors):
        given.write(text.encode(errors="replace"))
        given.seek(0)
        try:
            child = subprocess.Popen([name, *arguments], stdin=given, stdout=out,
                                     stderr=errors, cwd=folder, preexec_fn=limit,
                                     start_new_session=True, env=os.environ | {"LC_ALL": "C"})
        except FileNotFoundError as error:
            raise BadInput(f"this needs {name} (Debian: {PACKAGES[name]})") from error
        try:
            child.wait(MAX_SECONDS)
        except subprocess.TimeoutExpired as error:
            os.killpg(child.pid, signal.SIGKILL)
            child.wait()
            raise BadInput(f"{name} has not finished after {MAX_SECONDS} s") from error
        out.seek(0)
        errors.seek(0)
        if child.returncode:
            raise Refused(complaint(name, errors.read(65536).decode(errors="replace")))
        return out.read()


def include_folders(source: Source) -> list[str]:
    """The include path. For a file in a kernel tree, it also has that tree's include folders."""
    folders = [folder.resolve() for folder in source.folders]
    trees = [top for top in (folders[0], *folders[0].parents)
             if (top / "include/dt-bindings").is_dir()]
    return [*map(str, folders), *(str(top / name) for top in trees[:1]
                                  for name in ("include", "scripts/dtc/include-prefixes"))]


@dataclass
class Preprocessed:
    text: str
    missing: list[str]

    @property
    def advice(self) -> str:
        names = ", ".join(self.missing[:5]) + " and more" * bool(self.missing[5:])
        return f"; not found: {names}; give their folders with -I" * bool(names)

    def own_lines(self, count: int) -> list[str]:
        """Each line of the input after preprocessing, without the text of included files"""
        lines, at, own = [""] * count, 0, False
        for line in self.text.split("\n"):
            if marker := MARKER.match(line):
                at, own = int(marker[1]) - 1, marker[2] == OWN
                continue
            if own and 0 <= at < count:
                lines[at] += line.strip()
            at += 1
        return lines


def missing_includes(options: list[str], text: str, folder: Path) -> list[str]:
    """Find all missing includes in one run: cpp -M -MG lists them among the dependencies."""
    rule = run("cpp", [*options, "-M", "-MG", "-MT", "rule", "-"], text, folder)
    words = re.findall(r"(?:\\[ #]|\S)+", os.fsdecode(rule).replace("\\\n", " "))[1:]
    names = [re.sub(r"\\(?=[ #])|\$(?=\$)", "", word) for word in words]
    missing = [name for name in dict.fromkeys(names) if not os.path.exists(folder / name)]
    if len(missing) > MAX_MISSING:
        raise BadInput(f"over {MAX_MISSING} includes are missing; give their folders with -I")
    return missing


def preprocess(source: Source, includes: bool = True,
               defined: tuple[str, ...] = ()) -> Preprocessed:
    """Run cpp as Kbuild does for a device tree. An include that is missing counts as empty."""
    lines = [re.sub(r"^/include/\s*", "#include ", line) for line in source.lines]
    text = "".join("\n" if line.startswith("#") and not DIRECTIVE.match(line) and not re.match(
        r"#\d+\s", line) or not includes and re.match(r"#\s*include", line) else line + "\n"
        for line in lines)
    options = ["-nostdinc", "-undef", "-w", "-x", "assembler-with-cpp", "-D__DTS__",
               *(f"-D{name}" for name in defined),
               *(f"-I{folder}" for folder in include_folders(source))]
    try:
        return Preprocessed(run("cpp", [*options, "-"], text, source.folders[0])
                            .decode(errors="replace"), [])
    except Refused as error:
        if "No such file" not in str(error):
            raise
    missing = missing_includes(options, text, source.folders[0])
    with tempfile.TemporaryDirectory() as top:
        # Nest the stubs deeply, so that an include with "../" stays in the temporary directory.
        stubs = Path(top, *"abcdefgh")
        stubs.mkdir(parents=True)
        for name in missing:
            stub = Path(os.path.normpath(stubs / name))
            if stub.is_relative_to(top):
                stub.parent.mkdir(parents=True, exist_ok=True)
                stub.touch()
        out = run("cpp", [*options, f"-I{stubs}", "-"], text, source.folders[0])
    return Preprocessed(out.decode(errors="replace"), missing)
