# SPDX-License-Identifier: GPL-2.0-only
# If the converter has its own node, the driver logs that it ignores default-brightness in the
# panel's node.
#: boards s370+ldb+standalone+panel-dim
#: allow default-brightness: ignored
logged "panel: default-brightness: ignored"
