# SPDX-License-Identifier: GPL-2.0-only
"""The short cuts for long inputs change no result."""

from fractions import Fraction

import forms
import pytest
from forms import FORMS
from hypothesis import given, settings
from hypothesis import strategies as st
from test_readers import GOOD, OTHER, as_form_has_it, read

from innolux_pid import fit, readers
from innolux_pid.model import all_models, find_model
from innolux_pid.readers import excerpt
from innolux_pid.text import BadInput
from innolux_pid.timing import Axis, Timing

NOISE = "usb 1-1: new device\n\n" * 300


@pytest.fixture(autouse=True)
def low_limit(monkeypatch):
    monkeypatch.setattr(excerpt, "MAX_LINES", 500)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_found_in_a_long_input(form):
    text = FORMS[form](GOOD)
    around = "\n" * 600 if readers.is_source(text) else NOISE
    assert read(around + text + around) == [as_form_has_it(form, GOOD)]


def test_lines_keep_their_numbers_and_their_outputs():
    text = (f"HDMI-1 connected\n{NOISE}{forms.xrandr(OTHER)}{NOISE}"
            f"LVDS-1 connected\n{NOISE}{forms.bare(GOOD)}")
    found, = readers.read(text.encode(), find_model("s370")).to_check
    assert found.where == f"line {len(text.splitlines())}, LVDS-1"


@pytest.mark.parametrize("text, why", [
    (f"{forms.bare(GOOD)}\n" * 501, "over 500 lines"),
    (GOOD.node() + "\n" * 100_001, "may have 100000 lines"),
    (f"{NOISE}htotal=2120\n{NOISE}{forms.bare(GOOD)}", "line 601: this looks like a timing")],
    ids=range(3))
def test_what_cannot_be_read_whole_is_refused(text, why):
    with pytest.raises(BadInput, match=why):
        read(text)


@given(st.sampled_from(all_models()), st.floats(0.5, 1.6), st.floats(0.01, 0.4),
       st.floats(0.01, 0.4))
@settings(max_examples=20)
def test_each_search_finds_what_a_full_one_finds(model, speed, across, down):
    offer = model.tables[0].offer
    timing = Timing(int(offer.clock_khz * speed) * 1000,
                    Axis(offer.h.active, int(offer.h.active * across), 8, 8),
                    Axis(offer.v.active, int(offer.v.active * down), 2, 2))
    tables, totals = model.tables_for(False), fit.totals

    def answers():
        return (fit.nearest_timing(model, timing, False),
                *(search(model, tables, timing.clock_hz, refresh)
                  for search in (fit.best_fit, fit.nearest_clock)
                  for refresh in (None, Fraction(tables[0].frame_hz.typ))))

    quick = answers()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fit, "totals", lambda model, table, rates, _: totals(
            model, table, rates, lambda *_: range(table.tv.min, table.tv.max + 1)))
        assert quick == answers()
