# SPDX-License-Identifier: GPL-2.0-only
# JEIDA sent to a panel whose SELLVDS was left open must fail the check of the picture.
#: boards s370+lvds2+jeida24+open-select
#: hook cards
kms card; lit
grab wrong-mapping
