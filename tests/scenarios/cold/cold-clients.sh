# SPDX-License-Identifier: GPL-2.0-only
# A client is told when its picture is withheld, and only then. The picture comes back by itself.
#: boards s370+ldb+ambient
#: only 6.12
#: allow panel: (too cold|staying off)|thermal_zone0
status=/sys/class/drm/card0-LVDS-1/status
debug=/sys/module/drm/parameters/debug
events() { count_logged "generating.*hotplug event"; }
on; lit; off; put 0x1ff $debug; sleep 1; forget
ambient -21000; sleep 3; put detect $status; expect connected cat $status
ambient 0; sleep 3; put 0 $debug; expect 0 events

on; lit; ambient -21000; soon 0 pin vcc
soon disconnected cat $status; expect 1 kms property link-status
# A client that goes on drawing, or a suspend, does not cancel the request.
kms draw; sleep 3; sleep_and_wake; sleep 3
ambient 0; lit; expect connected cat $status; expect 0 kms property link-status
