# SPDX-License-Identifier: GPL-2.0-only
"""The simple commands of a shell script that runs from top to bottom. Nothing is executed."""

import re
import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .text import MAX_LINE, TIME_STAMP, BadInput

MAX_COMMAND = 4 * MAX_LINE

TIME_STAMPS = re.compile(rf"^(?:{TIME_STAMP})+")
TOKEN = re.compile(r"""\s*(?:\#.*
                           |(?:\d?>[>|]?|&>>?)\s*(?P<target>&?(?:"[^"]*"|[^\s;&|])+)
                           |(?P<operator>&&|\|\||[;&|<()`])
                           |(?P<word>(?:[^\s;&|<>()`'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+))
                    """, re.X)
VARIABLE = re.compile(r"'[^']*'|\$(?:\{(\w+)\}|(\w+))")
ASSIGNMENT = re.compile(r"([A-Za-z_]\w*)=(.*)")
# Commands that are ignored, because they do not affect the panel
PASSED_OVER = ("echo", "printf", "set", "modprobe", "true", ":")
ON_FAILURE = ("exit", "return", "echo", "printf")
# Writing to these paths switches hardware, unlike writing to a log or the console.
DEVICE = re.compile(r"/(?:sys|proc)/|/dev/(?!null|std|fd/|tty|console|kmsg)|gpio|/value\b", re.I)
SUBSTITUTION = re.compile(r"'[^']*'|(\$\(.*|`.*)")
ACTS = re.compile(rf"i2c(?:[gs]et|transfer)|sleep|devmem|gpio|>\s*\"?(?:{DEVICE.pattern})"
                  r"|^(?:\$\(|`)\s*\"?\$", re.I)
# A shell prompt. A "#" alone, or after the path of a program, begins a comment instead.
PROMPT = re.compile(r"(?:\([\w.-]+\) )?(?:(?:\[[^]]*@[^]]*\]|[\w.-]+@[\w.-]+(?:[: ][/~]\S*)?"
                    r"|(?:\d+\|)?[\w.-]+:[/~]\S*|\w*sh-[\d.]+|[/~]|[/~]\S+(?= # i2c)) ?[#$%]|\$)"
                    r"(?:\s+|$)")
OUTPUT_OF_A_READ = re.compile(r"0x[0-9a-f]+(?: 0x[0-9a-f]+)*")


def without_prompts(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Turn a terminal transcript into a script: drop time stamps, prompts and output of reads."""
    typed = ""
    for number, line in lines:
        line = TIME_STAMPS.sub("", line)
        if prompt := PROMPT.match(line):
            line = typed = line[prompt.end():]
        elif typed.endswith("\\"):
            line = typed = line.removeprefix("> ")
        elif typed and OUTPUT_OF_A_READ.fullmatch(line):
            continue
        yield number, line


def join_lines(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    first, last, text = 0, 0, ""
    for number, line in lines:
        if text and number > last + 1:  # an empty line ends a command
            yield first, text
            first, text = 0, ""
        first, last, text = first or number, number, text + line
        if len(text) > MAX_COMMAND:
            raise BadInput(f"line {first}: a command of over {MAX_COMMAND} characters")
        if re.search(r"(\\|&&|\|\|)$", text) and not re.search(r"(^|\s)#", line):
            text = text.removesuffix("\\") + " "
        else:
            yield first, text
            first, text = 0, ""
    if text:
        raise BadInput(f"line {first}: the script ends in the middle of a command")


@dataclass
class Command:
    operator: str  # the operator before the command
    words: list[str] = field(default_factory=list)
    writes_to: list[str] = field(default_factory=list)


def split_commands(text: str) -> list[Command]:
    commands = [Command(";")]
    at, end = 0, len(text.rstrip())
    while at < end:
        token = TOKEN.match(text, at)
        if not token:
            raise BadInput(f"cannot read {text[at:].strip()[:40]!r}; is a quote left open?")
        at = token.end()
        if token["operator"] in (";", "&&", "||"):
            commands.append(Command(token["operator"]))
        elif token["operator"]:
            raise BadInput(f"'{token['operator']}' needs a shell; write each command out")
        elif token["word"]:
            commands[-1].words.append(token["word"])
        elif token["target"]:
            commands[-1].writes_to.append(token["target"])
    return commands


def substitute(word: str, variables: dict[str, str]) -> str:
    """Expand variables. An unset variable is left as it is, for the command's parser to refuse."""
    text = VARIABLE.sub(lambda found: variables.get(found[1] or found[2], found[0]), word)
    if len(text) > MAX_LINE:
        raise BadInput(f"a variable has grown to over {MAX_LINE} characters")
    return text


def refuse_hidden_steps(command: Command, variables: dict[str, str]) -> None:
    for target in command.writes_to:
        if DEVICE.search(path := substitute(target, variables)):
            raise BadInput(f"this writes to {path[:60]}, and a file of commands has only I2C "
                           "transfers and waits; the driver switches the panel's own pins")
    for word in command.words:
        for inner in SUBSTITUTION.finditer(word):
            if inner[1] and ACTS.search(substitute(inner[1], variables)):
                raise BadInput(f"{inner[1][:40]!r} needs a shell; give the command its own line")


def expand(word: str, variables: dict[str, str]) -> list[str]:
    text = substitute(word, variables)
    if not re.search(r"""['"\\]""", text):
        return text.split()
    try:
        return shlex.split(text)
    except ValueError as error:
        raise BadInput(f"cannot read {word!r}: {error}") from error


def simple_commands(text: str, variables: dict[str, str]) -> Iterator[list[str]]:
    for command in split_commands(text):
        refuse_hidden_steps(command, variables)
        words = command.words
        # The driver stops at a failed command anyway, so "|| exit" adds nothing.
        if command.operator == "||":
            if not words or words[0] not in ON_FAILURE:
                raise BadInput("a command that fails leaves the panel off, so nothing can follow "
                               "'||'")
            continue
        if words and words[0] in PASSED_OVER:
            continue
        if words and words[0] in ("export", "readonly"):
            words = words[1:]
        while words and (assigned := ASSIGNMENT.fullmatch(words[0])):
            variables[assigned[1]] = " ".join(expand(assigned[2], variables))
            words = words[1:]
        words = [each for word in words for each in expand(word, variables)]
        while words and words[0] in ("sudo", "busybox"):
            words = words[1:]
        if words and (name := words[0].rpartition("/")[2]) not in PASSED_OVER:
            yield [name, *words[1:]]
