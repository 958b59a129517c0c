# SPDX-License-Identifier: GPL-2.0-only
"""Scenarios: shell scripts whose "#:" lines name the boards and what else must be true."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path

from . import applications
from .hooks import HOOKS, Hook
from .kernel import Kernel
from .machine import EVENTS, Boot
from .paths import OUT, TESTS, Failure, require

# A folder for each subject. Names are unique across the folders.
SCENARIOS = TESTS / "scenarios"
KEYS = ("boards", "held", "broken", "excused", "allow", "hook", "cmdline", "cpus", "kernels",
        "manual", "needs", "no-console", "only", "quick", "unchecked", "with", "packages",
        "application")
ALARM = re.compile(r"WARNING:|BUG:|UBSAN:|Call trace:|Kernel panic|suspected memory leak")
# Tracepoints, and mainline's messages about the virtual board itself
HARMLESS = (f"^({EVENTS.replace(',', '|')}|gpio_direction|reboot): ", "out-of-tree module taints",
            r"^(\(elapsed .*\) )?done\.$",  # the second half of a split suspend message
            "^hrtimer: interrupt took",  # a busy host held QEMU up
            "^PM: pm_system_irq_wakeup: ",  # Rockchip's 5.10 logs the wake-up source
            r"Configured .*clock .* does not match requested LVDS clock")
# DRM's note when a fault, which the scenario expects, has already powered the panel down
AFTER_A_FAULT = "Skipping unprepare of already unprepared panel"
# What older kernels' display drivers log about lvds-codec
OF_OLD_CODEC = "[Bb]ridge does not provide bus format|^Please fix bridge driver"
# 5.10's mxsfb takes the panel's bus format for its own.
OF_OLD_MXSFB = "^mxsfb .*Unknown media bus format"
# A non-blocking commit, in a worker, has waited in vain for a vertical blank.
MISSED_VBLANK = re.compile(r"-+\[ cut here \]-+\n.* vblank wait timed out\n"
                           r"(?:.*\n){1,8}Workqueue: \w+ commit_work\n"
                           r"(?:.*\n){1,50}?---\[ end trace .*")
# DRM waits for 100 ms, rounded up to jiffies.
VBLANK_WAIT_S = 0.11

Messages = list[tuple[int, float, str]]


def without_vblank_race(messages: Messages) -> Messages:
    """Drop DRM's warning of a missed vertical blank, if a client turned the CRTC off in the wait.

    That race is in drm_atomic_helper_wait_for_vblanks(), and panel-lvds meets it too.
    """
    offs = [seconds for _, seconds, text in messages if text.startswith("kms: off returned 0 ")]
    log = "\n".join(text for _, _, text in messages)
    dropped: set[int] = set()
    for warning in MISSED_VBLANK.finditer(log):
        first, last = (log.count("\n", 0, at) for at in warning.span())
        if any(0 < messages[first][1] - off < VBLANK_WAIT_S for off in offs):
            dropped.update(range(first, last + 1))
    return [message for at, message in enumerate(messages) if at not in dropped]


@dataclass
class Scenario:
    name: str
    text: str
    keys: dict[str, list[str]]

    @classmethod
    def load(cls, path: Path) -> "Scenario":
        try:
            text = path.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeError) as error:
            raise Failure(f"cannot read the scenario {path}: {error}") from error
        keys: dict[str, list[str]] = {}
        for key, value in re.findall(r"^#: *(\S+) *(.*)$", text, re.M):
            require(key in KEYS, f"{path}: '#: {key}' is unknown; there are {', '.join(KEYS)}")
            keys.setdefault(key, []).extend([value] if key == "allow" else value.split())
        for hook in keys.get("hook", []):
            require(hook in HOOKS, f"no hook is called {hook}; there are {', '.join(HOOKS)}")
        require(keys.get("no-console") != [], f"{path.stem}: '#: no-console' must say why")
        return cls(path.stem, text, keys)

    @classmethod
    def named(cls, name: str) -> "Scenario":
        return cls.load(next(SCENARIOS.glob(f"*/{name}.sh")))

    def words(self, key: str) -> list[str]:
        return self.keys.get(key, [])

    def runs(self) -> list[tuple[str, str]]:
        """Each board, with each of the values that the script gets as $with."""
        return [(board, value) for board in self.words("boards")
                for value in self.words("with") or [""]]

    def quick_runs(self) -> list[tuple[str, str]]:
        return [(board, (self.words("with") or [""])[0]) for board in self.words("quick")]

    def runs_on(self, kernel: str, everything: bool) -> bool:
        """Without `everything`, a kernel gets only the scenarios that name it."""
        if "only" in self.keys:
            return kernel.removesuffix("-debug") in self.words("only")
        return everything or kernel in self.words("kernels")

    def packages(self, value: str) -> list[str]:
        """The scenario's own packages and those of its applications. `value` replaces $with."""
        names = [name.replace("$with", value) for name in self.words("application")]
        return sum(map(applications.packages_of, names), self.words("packages"))

    def can_run(self, kernel: Kernel, value: str) -> bool:
        """Whether `kernel` has the options that the scenario needs.

        The step `inject` needs kprobes. If every use has the form "|| inject", the first value of
        $with is taken not to inject.
        """
        injects = re.findall(r"(\|\| )?\binject \d", self.text)
        spared = all(injects) and [value] == self.words("with")[:1]
        needs = [*self.words("needs"), *["KPROBES"] * bool(injects and not spared)]
        return all(kernel.own if need == "LINUX" else kernel.has(need) for need in needs)

    def title(self, board: str, value: str) -> str:
        return ".".join(filter(None, (self.name, Path(board).name, value)))

    def folder(self, kernel: Kernel, board: str, value: str) -> Path:
        return OUT / kernel.name / self.title(board, value)

    def script(self, board: str, value: str) -> bytes:
        return f"board='{board}' with='{value}'\n{self.text}".encode()

    def cmdline(self) -> str:
        # An oops ends the run at once, since it can leave a lock held that power-off waits for.
        cmdline = " ".join(["oops=panic", *self.words("cmdline")])
        if "no_leaks" not in self.text:  # kmemleak is slow, and only no_leaks reads it
            cmdline += " kmemleak=off"
        # Skip two slow initcalls: the BLAKE2s self-test, and the names of enums in traces.
        cmdline += " initcall_blacklist=blake2s_mod_init,trace_eval_init"
        if "/slab" not in self.text:  # the slab caches' sysfs files are slow to create
            cmdline += ",slab_late_init"
        if "no-console" in self.keys:
            cmdline += " drm_kms_helper.fbdev_emulation=0"
        return cmdline

    def boot_key(self, value: str) -> Hashable:
        """Everything that affects the boot, except the script. Equal keys can share a boot."""
        added_files = frozenset(HOOKS[hook].files for hook in self.words("hook")) - {Hook().files}
        return (self.cmdline(), tuple(self.words("cpus")), "manual" in self.keys, added_files,
                frozenset(self.packages(value)))

    def prepare(self, kernel: Kernel, board: str, value: str = "") -> Boot:
        boot = Boot(kernel, board, self.folder(kernel, board, value),
                    {"scenario": self.script(board, value)}, self.cmdline(),
                    int((self.words("cpus") or ["1"])[0]))
        if "manual" in self.keys:
            boot.files["manual"] = b""
        applications.add_packages(boot, self.packages(value))
        for hook in self.words("hook"):
            boot.files |= HOOKS[hook].files(boot)
        return boot

    def check_console(self, boot: Boot) -> None:
        messages = without_vblank_race(boot.messages())
        texts = [text for _, _, text in messages]
        for text in texts:
            require(not ALARM.search(text), f"the kernel warned: {text}")
        output = [text.removeprefix("output: ") for text in texts if text.startswith("output: ")]
        require("vboard: passed" in texts, "the script failed: " + " | ".join(output[-4:]))
        require(re.match("reboot: (Power down|Restarting)", texts[-1]), "the guest never went down")
        allowed = re.compile("|".join([*HARMLESS, OF_OLD_MXSFB, *self.words("allow"),
                                       *[AFTER_A_FAULT] * ("allow" in self.keys),
                                       *[OF_OLD_CODEC] * ("codec" in boot.board)]))
        for level, _, text in messages[texts.index("vboard: begin"):]:
            require(level > 4 or allowed.search(text), f"the kernel complained: {text}")

    def check_rules(self, boot: Boot) -> None:
        """A rule also counts as broken if the breach rests on a pin that no event names."""
        rules = {rule["id"]: rule for rule in boot.check_trace(may_be_open=True)["rules"]}
        broken = {name: rule["breaches"][:1] for name, rule in rules.items()
                  if rule["inconclusive"] or rule["broken"] and name not in self.words("excused")}
        require(set(broken) == set(self.words("broken")),
                f"rules broken: {broken}; expected: {self.words('broken')}")
        for name in self.words("held"):
            require(name in rules and rules[name]["held"], f"the rule {name} was not seen")

    def verify(self, boot: Boot) -> None:
        self.check_console(boot)
        if "unchecked" not in self.keys:
            self.check_rules(boot)
        for hook in self.words("hook"):
            HOOKS[hook].check(boot)
        if boot.packages:
            applications.check_whole(boot)
