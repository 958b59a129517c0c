# SPDX-License-Identifier: GPL-2.0-only
"""No step of a script is dropped without a word, and a terminal's text counts as a script."""

import pytest

FIRST, SECOND = "i2cset -y 1 0x2a 0x10 0x01", "i2cget -y 1 0x2a 0x11"


@pytest.fixture
def build(tool):
    return lambda script: tool("commands", "-", "--model", "v500", data=script)


@pytest.mark.parametrize("line", [
    f'out="$({FIRST} 2>&1)"', f'echo "wrote `{FIRST}`"', f"out=$({FIRST})", ': "$(sleep 1)"',
    'SET=i2cset; x="$($SET -y 1 0x2a 1 2)"', 'echo "$(echo 1 > /sys/class/leds/a/brightness)"',
    "echo 0 > /sys/class/gpio/gpio17/value", 'echo 0 >>"/sys/class/leds/reset/brightness"',
    "PIN=/sys/class/gpio/gpio17; echo 1 >$PIN/value", "echo 1 > $RESET_GPIO",
    r"printf '\x10' > /dev/i2c-1", f"{FIRST} || echo 0 > /sys/class/gpio/gpio17/value"])
def test_a_step_that_the_file_cannot_hold_is_named(build, line):
    done = build(f"{FIRST}\n{line}\n{SECOND}\n")
    assert done.returncode == 2 and "line 2" in done.stderr


@pytest.mark.parametrize("line", [
    'echo "begun at $(date)" >> /var/log/panel.log', "echo done > /dev/kmsg 2>&1",
    "echo '$(i2cset is next)' >/dev/null", 'HERE="$(dirname "$0")"', f"# {FIRST}"])
def test_what_the_panel_never_sees_is_passed_over(build, line):
    assert build(f"{FIRST}\n{line}\n{SECOND}\n").stdout == build(f"{FIRST}\n{SECOND}\n").stdout


@pytest.mark.parametrize("prompt", [
    "root@sign:~# ", "$ ", "pi@sign:/tmp $ sudo ", "[root@sign ~]# ", "/ # ", "/tmp # ",
    "1|console:/ # ", "sh-5.2# ", "[12:00:01.250] root@sign:~# "])
def test_a_terminals_text_is_read(build, prompt):
    shown = f"{prompt}{FIRST}\n{prompt}{SECOND}\n0x80\n"
    assert build(shown).stdout == build(f"{FIRST}\n{SECOND}\n").stdout != ""
