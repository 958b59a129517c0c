# SPDX-License-Identifier: GPL-2.0-only
# The log says that default-brightness does nothing in the node of a panel whose converter has its own.
#: boards s370+ldb+standalone+panel-dim
#: allow default-brightness: ignored
logged "panel: default-brightness: ignored"
