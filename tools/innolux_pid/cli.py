# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import io
import json
import re
import signal
import sys
from collections.abc import Callable

from . import __version__
from .exporters import amlogic, u_boot
from .subcommands import Result, check, commands, export, fit, modes, record, template, trace
from .text import BadInput, printable
from .trace.mapping import LEVELS
from .transmitters import MAX_DSI_LANES, TRANSMITTERS

EXIT_CODES = "exit codes: 0 good, 1 a rule is broken, 2 bad input, or it cannot be told"
MODEL_HELP = ("a part number, its start, the compatible string, or a model file: S370AJ1-LE1, "
              "s370, my-panel.toml")

EXAMPLES = {
    "modes": ["modes", "modes s370 --nodes", "modes my-panel.toml"],
    "template": ["template > my-panel.toml"],
    "check": ["check s370 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync",
              "check my-board.dts -I linux/include",
              "check s850 - < /sys/kernel/debug/dri/0/state"],
    "fit": ["fit s370 --clock 140MHz", "fit s850 --clock 600M --refresh 50",
            "fit s370 --via pi4 --via sn65dsi84"],
    "export": ["export s750 --to amlogic -o s750.dtso", "export s850 --to rk628 --refresh 50",
               "export my-panel.toml --to panel",
               "export v500 --to edid -o /lib/firmware/edid/v500.bin"],
    "record": ["record > record.sh    # then, on the board: sh record.sh > capture.txt"],
    "trace": ["trace capture.txt --plot cycle.png --vcd cycle.vcd",
              "trace capture.txt --sellvds open --html report.html",
              "trace vendor.vcd --model s370 --channel vcc=D0 --channel blon=D1"],
    "commands": ["commands setup.sh --model v500 -o /lib/firmware/my-panel.bin",
                 "commands /lib/firmware/my-panel.bin"],
}


def examples(lines: list[str]) -> str:
    return "\n".join(["examples:", *("  innolux-pid " + line for line in lines), "", EXIT_CODES])


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="innolux-pid", description="Find out why an Innolux signage panel is dark or "
        "scrambled.", epilog=examples([lines[0] for lines in EXAMPLES.values()]),
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--json", action="store_true", help="print JSON, for scripts")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(run: Callable[[argparse.Namespace], Result], text: str) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(run.__name__, help=text, description=text,
                                    epilog=examples(EXAMPLES[run.__name__]),
                                    formatter_class=argparse.RawDescriptionHelpFormatter)
        sub.add_argument("--json", action="store_true", default=argparse.SUPPRESS,
                         help="print JSON, for scripts")
        sub.set_defaults(run=run)
        return sub

    def add_delays(sub: argparse.ArgumentParser) -> None:
        sub.add_argument("--delays", metavar="MS,MS,MS,MS,MS",
                         help="the panel's own waits in place of the assumed ones, in the order "
                         "of the driver's parameter: 25,600,200,10,1000")

    sub = add(modes.modes, "list the models, their limits and their modes")
    sub.add_argument("model", metavar="MODEL", nargs="?", help=MODEL_HELP)
    forms = sub.add_mutually_exclusive_group()
    forms.add_argument("--modelines", dest="form", action="store_const", const="modelines",
                       help="print only the modes, as modelines")
    forms.add_argument("--nodes", dest="form", action="store_const", const="nodes",
                       help="print only the modes, as panel-timing nodes")

    add(template.template, "print a model file to fill in from another panel's datasheet")

    sub = add(check.check, "check a timing against a model's limits")
    sub.add_argument("model", metavar="MODEL",
                     help=MODEL_HELP + "; leave it out for a device tree that names it")
    sub.add_argument("timing", metavar="TIMING", nargs="*",
                     help="a device tree, a modeline, an EDID, a log, a tool's list of modes or a "
                     "C struct; as text, as a file, or - for standard input")
    sub.add_argument("-I", dest="include", metavar="FOLDER", action="append", default=[],
                     help="look here too for the includes of a device tree")
    sub.add_argument("--output", metavar="NAME",
                     help="the panel's connector or node, where the input has several")
    sub.add_argument("--stereo", action="store_true", help="check with the 2D/3D pin high")
    sub.add_argument("--pad-lines", action="store_true",
                     help="the transmitter fills each line up to the panel's width, as pad-lines "
                     "says in a device tree")
    sub.add_argument("--vcc-first", action="store_true",
                     help="the RK628's driver has been changed to enable VCC before LVDS")
    sub.add_argument("--strict", action="store_true", help="count a warning as a fault, for CI")
    add_delays(sub)

    sub = add(fit.fit, "find the legal timing with the most margin for a pixel clock")
    sub.add_argument("model", metavar="MODEL", help=MODEL_HELP)
    sub.add_argument("--clock", metavar="RATE",
                     help="the pixel clock that the board can make: 148.5M, 148500kHz")
    keys = [part.key for part in TRANSMITTERS]
    sub.add_argument("--via", metavar="PART", type=str.lower, choices=keys, action="append",
                     default=[], help="take the nearest clock that this part sends as it is: "
                     + ", ".join(keys))
    sub.add_argument("--dsi-lanes", type=int, choices=range(1, MAX_DSI_LANES + 1),
                     default=MAX_DSI_LANES, help="for --via pi4; %(default)s if not given")
    sub.add_argument("--refresh", metavar="HZ", help="the frame rate to meet, within 0.05 %%")
    sub.add_argument("--lines", type=int, help="the active lines, where a model has a choice")

    sub = add(export.export, "describe a panel for our drivers, or another display stack")
    sub.add_argument("model", metavar="MODEL", help=MODEL_HELP)
    sub.add_argument("--to", metavar="FORM", required=True, type=str.lower, choices=export.FORMS,
                     help=", ".join(export.FORMS))
    sub.add_argument("--soc", type=str.lower, choices=amlogic.SOCS, default=amlogic.SOCS[0],
                     help="for amlogic, the SoC's family; %(default)s if not given")
    sub.add_argument("--inverted", metavar="PIN", type=str.lower, choices=u_boot.PINS,
                     action="append", default=[],
                     help="for U-Boot, a pin that the board inverts: " + ", ".join(u_boot.PINS))
    sub.add_argument("--pwm-by-gpio", action="store_true",
                     help="for U-Boot, hold E_PWM high with a GPIO, which gives full brightness")
    sub.add_argument("--clock", metavar="RATE", help="the pixel clock, if not the typical one")
    sub.add_argument("--refresh", metavar="HZ", help="the frame rate to meet, within 0.05 %%")
    sub.add_argument("--lines", type=int, help="the active lines, where a model has a choice")
    sub.add_argument("-o", "--output", metavar="FILE", help="write this, and not standard output")
    add_delays(sub)

    add(record.record, "print the shell script that records a capture on the board")

    sub = add(trace.trace, "check a capture against the power rules and the LVDS mapping")
    sub.add_argument("capture", metavar="CAPTURE", help="from record.sh, or a logic analyser's "
                     "VCD or CSV; - for standard input")
    sub.add_argument("--channel", metavar="PIN=NAME", action="append", default=[],
                     help="which channel of the analyser is that pin: vcc=D0, or lock=~D3 for one "
                     "that is on while low")
    sub.add_argument("--html", metavar="FILE", help="write a report to pass on")
    sub.add_argument("--model", help="check as this model or model file, whatever the capture says")
    sub.add_argument("--sellvds", type=str.lower, choices=LEVELS,
                     help="the level of the panel's SELLVDS pin, from the schematic or a meter")
    sub.add_argument("--sent", type=str.lower, choices=("jeida", "vesa"),
                     help="the LVDS mapping that the transmitter is strapped to")
    sub.add_argument("--plot", metavar="FILE", help="draw a timing diagram: .png, .svg or .pdf")
    sub.add_argument("--vcd", metavar="FILE", help="write the edges for PulseView or GTKWave")
    add_delays(sub)

    sub = add(commands.commands, "build a panel's file of I2C commands, or print one")
    sub.add_argument("file", metavar="FILE", help="a script of i2cset and i2ctransfer lines, or a "
                     "file that was built from one; - for standard input")
    sub.add_argument("-o", "--output", metavar="FILE", help="write the file for the driver")
    sub.add_argument("--model", help="the panel or its model file, if the script names none")
    return parser


def join_units_and_flags(words: list[str]) -> list[str]:
    """Rejoin "148.5 MHz" and "1125 -hsync", which the shell splits when they are not quoted."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"[kmg]?hz|-[hvc]sync", word, re.I):
            joined[-1] += " " + word
        else:
            joined.append(word)
    return joined


def main() -> int:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):  # the locale may be unable to encode the input
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = make_parser()
    args, rest = parser.parse_known_args(join_units_and_flags(sys.argv[1:]))
    # With nargs="*", argparse leaves over the words of a timing that follow an option.
    if "timing" in args and not any(re.match(r"-[-\w]", word) for word in rest):
        args.timing += rest
    elif rest:
        parser.error("unrecognized arguments: " + " ".join(rest))
    try:
        result: Result = args.run(args)
    except (BadInput, OSError) as error:
        if args.json:
            print(json.dumps({"error": str(error)}))
        print(printable(f"innolux-pid: {error}"), file=sys.stderr)
        return 2
    if args.json:
        print(json.dumps(result.json, indent=2))
    elif isinstance(result.text, bytes):
        sys.stdout.buffer.write(result.text)
    else:
        print(printable(result.text))
    return result.exit_code
