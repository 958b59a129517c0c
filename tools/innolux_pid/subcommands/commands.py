# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid commands"""

from argparse import Namespace
from pathlib import Path

from .. import i2c_file, i2c_text
from ..text import BadInput, decode, lines_of, read_bytes
from . import Result, refuse_overwriting

MAX_SCRIPT = 4 * 2**20
# The script for the largest possible command file has about a third as many words.
MAX_WORDS = 300_000


def commands(args: Namespace) -> Result:
    model = i2c_text.model_with_bus(args.model) if args.model else None
    data = read_bytes(args.file, MAX_SCRIPT)
    if data.startswith(i2c_file.MAGIC):
        try:
            model, items = i2c_file.decode(data, model)
        except i2c_file.BadFile as error:
            if model or "another model" not in str(error):
                raise
            raise BadInput(f"{error}; give its model file with --model") from error
    elif len(decode(data).replace(";", " ; ").split(None, MAX_WORDS)) > MAX_WORDS:
        raise BadInput(f"this script has over {MAX_WORDS} words")
    else:
        model, items = i2c_text.parse(lines_of(data), model)
    file, script = i2c_file.encode(model, items), i2c_text.show(model, items)
    waits = [item.ms for item in items if isinstance(item, i2c_file.Wait)]
    count = sum(not isinstance(item, i2c_file.Section) for item in items)
    facts = {"model": model.name, "version": i2c_file.VERSION, "bytes": len(file),
             "commands": count, "wait_ms": sum(waits), "script": script}
    if not args.output:
        return Result(script, facts)
    refuse_overwriting(args.file, args.output)
    Path(args.output).write_bytes(file)
    return Result(f"{args.output}: {count} commands for the {model.name}, {len(file)} bytes, "
                  f"{sum(waits)} ms of waits", facts)
