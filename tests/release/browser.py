# SPDX-License-Identifier: GPL-2.0-only
"""The tool's HTML report, in a real browser."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from vboard.paths import OUT, TESTS, TOOL, require, run

MARKUP = "</script><img src=x onerror=document.title=1><b>&amp;"
QUIET = ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--window-size=1200,1300")


def write_report(path: Path) -> None:
    """The release's capture, with a longer wait asked for and markup for a regulator's name"""
    text = (TESTS / "released/9c7f1f9/capture.txt").read_text()
    text = re.sub(r"(regulator |name=)vbl$", rf"\1{MARKUP}", text, flags=re.M)
    text = text.replace("innolux-pid: pin", "innolux-pid: delays 25,700,200,10,1200\n"
                        "innolux-pid: pin", 1)
    run(TOOL, "trace", "-", "--html", path, text=text, codes=(1,))


def look(page: webdriver.Chrome) -> None:
    def text(name: str) -> str:
        return str(page.find_element(By.ID, name).text)

    def in_view() -> float:
        return float(text("view").split()[2])

    def marks() -> list[str]:
        return [mark.get_attribute("x1") for mark in page.find_elements(By.CLASS_NAME, "mark")]

    require("1 broken" in text("summary") and "BROKEN" in text("rules"), "no verdict is shown")
    require(f"pin vbl regulator {MARKUP}" in text("board") and "S370" in page.title
            and not page.find_elements(By.TAG_NAME, "img"), "the capture's text became markup")
    blon = page.find_element(By.XPATH, "//*[text()='BLON']/following-sibling::*")
    edge = re.findall(r"H([\d.]+)V", blon.get_attribute("d"))
    require(len(marks()) == 2 and set(marks()) < set(edge),
            f"the marks at {marks()} are not on BLON's edges, at {edge}")
    page.save_screenshot(str(OUT / "report.png"))

    whole = in_view()
    page.find_element(By.ID, "in").click()
    require(abs(in_view() - whole / 2) < 1, "the button does not zoom")
    page.execute_script("diagram.dispatchEvent(new WheelEvent('wheel', {deltaY: -1}))")
    require(abs(in_view() - whole * 0.4) < 1, "the wheel does not zoom")
    page.find_element(By.CSS_SELECTOR, "#breaches button").click()
    require(in_view() == 1500 and len(marks()) == 1, "a breach does not lead to its place")
    page.find_element(By.ID, "all").click()
    require(in_view() == whole, "there is no way back")
    require(not page.execute_script("return performance.getEntriesByType('resource')")
            and not page.get_log("browser"), "the page loads something, or has an error")


def check() -> None:
    OUT.mkdir(exist_ok=True)
    write_report(OUT / "report.html")
    options = webdriver.ChromeOptions()
    with tempfile.TemporaryDirectory() as profile:
        # As root, Chromium does not start with its sandbox.
        for flag in (*QUIET, f"--user-data-dir={profile}", *["--no-sandbox"] * (not os.geteuid())):
            options.add_argument(flag)
        with webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                              options=options) as page:
            page.get((OUT / "report.html").as_uri())
            look(page)
