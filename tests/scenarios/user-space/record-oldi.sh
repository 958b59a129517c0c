# SPDX-License-Identifier: GPL-2.0-only
# record.sh finds the AM62's OLDI by the physical address of its syscon.
#: boards k3-am625-sk
#: only 7.3
#: hook capture
#: allow OLDI0 Clock rate
console 1; lit
sh /record.sh >/out/capture.txt 2>/tmp/warnings
expect "" cat /tmp/warnings
