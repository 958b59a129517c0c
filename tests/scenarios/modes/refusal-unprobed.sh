# A commit that comes before anyone has probed the connector is checked like any other.
#: boards s370+ldb s370+sn65dsi84
#: kernels 5.10 6.1 7.3
#: no-console It would probe the connector.
export UNPROBED=1
echo 136125 1920 2008 2052 2200 1080 1084 1089 1125 5 | refused kms set
expect 0 pin vcc
open_card
echo 145000 1920 2008 2052 2200 1080 1084 1089 1125 5 | kms set
lit
