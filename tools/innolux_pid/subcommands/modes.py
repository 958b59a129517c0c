# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid modes"""

from argparse import Namespace
from dataclasses import asdict
from typing import Any

from ..model import Model, Range, Table, all_models, find_model
from ..text import columns, number
from . import Result


def span(bounds: Range | None, scale: int = 1) -> str:
    return "/".join(number(value / scale) for value in bounds) if bounds else "-"


def describe_model(model: Model, form: str | None) -> str:
    if form == "modelines":
        return "\n".join(f"{table.offer.modeline()}  # {model.name}, {table.name}"
                         for table in model.tables)
    if form == "nodes":
        return "\n\n".join(f"/* {model.name}, {table.name} */\n{table.offer.node()}"
                           for table in model.tables if not table.stereo)
    rows = [["table", "section", "raster", "frame Hz", "Th", "Tv", "link MHz", "line kHz",
             "least H", "least V"]]
    rows += [[table.name, table.section, f"{table.thd * model.lanes}x{table.tvd}",
              span(table.frame_hz), span(table.th), span(table.tv), span(table.clock_hz, 10**6),
              span(table.line_hz, 10**3),
              *("/".join(map(str, gaps)) if any(gaps) else "-"
                for gaps in (table.h_min, table.v_min))] for table in model.tables]
    kept = [column for column in zip(*rows) if set(column[1:]) != {"-"}]
    visible = ", shows {}x{}".format(*model.visible) if model.visible else ""
    return "\n".join([
        f"{model.name} ({model.compatible}): {model.link} x {model.lanes}, {model.bits} bits, "
        f"{number(model.active_area_mm[0])} x {number(model.active_area_mm[1])} mm{visible}",
        columns([list(row) for row in zip(*kept)], "  "),
        f"  Ranges are min/typ/max. Th and the clock count link clocks of {model.lanes} "
        f"pixel{'s' * (model.lanes > 1)}.",
        *(f"  The {table.name} table is assumed: {table.assumed}."
          for table in model.tables if table.assumed),
        *("  " + table.offer.modeline() for table in model.tables)])


def modes(args: Namespace) -> Result:
    def table_json(table: Table) -> dict[str, Any]:
        fields = {name: value._asdict() if isinstance(value, Range) else value
                  for name, value in vars(table).items()}
        return fields | {"offer": table.offer.as_json()}

    def model_json(model: Model) -> dict[str, Any]:
        fields = {name: value for name, value in asdict(model).items() if name != "waits_given"}
        return fields | {"compatible": model.compatible,
                         "tables": list(map(table_json, model.tables))}

    models = [find_model(args.model)] if args.model else all_models()
    return Result("\n\n".join(describe_model(model, args.form) for model in models),
                  {"models": list(map(model_json, models))})
