# SPDX-License-Identifier: GPL-2.0-only
"""Hooks for the examples: Weston on the S370, text on the S350, and the S750's daily rest."""

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from . import pixels
from .machine import Boot
from .paths import CACHE, TOP, require, set_up
from .rootfs import Files, add_program, add_tree, compile_program

ROOT = CACHE / "desktop"
LIB = "usr/lib/aarch64-linux-gnu"
FONT = "usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
TEXT = "Platform 4   12:07 to Central   on time"
# The height of Weston's top bar, which differs in brightness from the desktop below
PANEL_HEIGHT = 32


def weston_files(boot: Boot) -> Files:
    set_up("unpack.sh", "desktop")
    files = {FONT: (ROOT / FONT).read_bytes(),
             "etc/xdg/weston/weston.ini": (TOP / "examples/weston.ini").read_bytes(),
             "keep-moving.sh": (TOP / "examples/keep-moving.sh").read_bytes(),
             "etc/fonts/fonts.conf": (ROOT / "etc/fonts/fonts.conf").read_bytes()}
    for name in ("usr/bin/weston", "usr/bin/weston-simple-damage", f"{LIB}/weston-desktop-shell",
                 f"{LIB}/weston-keyboard", f"{LIB}/weston/desktop-shell.so",
                 f"{LIB}/libweston-10/drm-backend.so"):
        add_program(files, ROOT, name)
    for name in ("usr/share/X11/xkb", "usr/share/weston"):
        add_tree(files, ROOT, name)
    return files


def check_weston(boot: Boot) -> None:
    early, late = (pixels.grabbed(boot, name)[0][:, 2 * PANEL_HEIGHT:-2 * PANEL_HEIGHT]
                   for name in ("early", "late"))
    require((early != late).any(), "keep-moving.sh moves nothing")
    for name in ("landscape", "portrait"):
        frame, link = pixels.grabbed(boot, name)
        picture = pixels.displayed(boot, name, frame, link)
        require(frame.shape == picture.shape == (540, 1920, 3) and (frame == picture).all(),
                f"{name}: not all of a {frame.shape} frame is visible")

        # As somebody in front of the mounted panel sees it
        seen = np.rot90(picture, -1) if name == "portrait" else picture
        pixels.save(seen, 8, boot.folder / f"{name}.png")
        grey = seen.mean(axis=2)
        require(min(grey[0].min(), grey[-1].min(), grey[:, 0].min(), grey[:, -1].min()) > 0,
                f"{name}: the desktop does not reach every edge")
        steps = np.abs(np.diff(np.median(grey, axis=1)))
        require(steps.argmax() == PANEL_HEIGHT - 1, f"{name}: Weston's panel is not along the top")
        bar = grey[:PANEL_HEIGHT]
        require(bar[:, :40].std() > 10 and bar[:, -150:].std() > 10,
                f"{name}: the launcher and the clock are not at the two ends of the panel")


def rest_files(boot: Boot) -> Files:
    return {path.name: path.read_bytes() for path in TOP.glob("packaging/sign/libexec/*")} | {
        "schedule": (TOP / "packaging/sign/schedule").read_bytes()}


def strip_files(boot: Boot) -> Files:
    set_up("unpack.sh", "desktop")
    files = {FONT: (ROOT / FONT).read_bytes(), "text": TEXT.encode()}
    compile_program(files, ROOT, TOP / "examples/bar-text.c", "freetype", "png16", "z",
                    "brotlidec", "brotlicommon")
    return files


def strip_seen(boot: Boot, name: str) -> pixels.Pixels:
    """Return the S350's visible strip in 8 bits, after checking the rules against burn-in."""
    frame, link = pixels.grabbed(boot, name)
    require(frame.shape == (2880, 1920, 3) and not frame[:, 158:].any(),
            "something is drawn outside the active area")
    seen: pixels.Pixels = np.rot90(pixels.displayed(boot, name, frame, link)) >> 2
    pixels.save(seen, 8, boot.folder / f"{name}.png")
    require(np.median(seen, axis=(0, 1)).min() > 128, f"{name}: the background is too dark")
    require(np.ptp(seen.mean(axis=2)) < 128, f"{name}: the contrast is too strong")
    return seen


def check_strip(boot: Boot) -> None:
    seen, moving, later = (strip_seen(boot, name) for name in ("strip", "moving", "next"))
    require((seen != later).any(axis=2).all(), "some pixels keep their colour")
    ink, later_ink = (picture.mean(axis=2) < 128 for picture in (seen, later))
    require((ink & later_ink).sum() < 0.6 * ink.sum(), "the text comes back to the same place")
    gone = int((moving[0] == later[0, 0]).all(axis=1).sum())
    require(500 < gone < 2400 and (moving[:, :-gone] == seen[:, gone:]).all()
            and (moving[:, -gone:] == later[:, :gone]).all(), "the text does not slide")

    # The text must match Pillow's rendering, so it is neither mirrored nor upside down.
    wanted = Image.new("L", (2880, 158))
    font = ImageFont.truetype(str(ROOT / FONT), 118, layout_engine=ImageFont.Layout.BASIC)
    pen = 39
    for letter in TEXT:
        ImageDraw.Draw(wanted).text((pen, 118), letter, 255, font, "ls")
        pen += int(font.getlength(letter))
    likeness = -np.corrcoef(np.asarray(wanted).ravel(), seen[..., 0].ravel())[0, 1]
    require(likeness > 0.95, f"the strip is only {likeness:.2f} like the text")
