# SPDX-License-Identifier: GPL-2.0-only
# When our supply's probe fails for good, VCC must not be cut under a lit splash.
#: boards s370+ldb+splash+supply+supply-wrong-delays
#: manual
#: unchecked
#: allow innolux,delays-ms|probe with driver|deferred probe pending|sync_state
coldplug; sleep 40
logged "innolux,delays-ms: must have"
expect 1 pin blon; expect 1 pin vcc
refused rmmod panel-innolux-pid
