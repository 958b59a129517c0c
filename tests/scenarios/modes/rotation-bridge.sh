# The orientation property is set behind a bridge, even on kernels that do not ask the panel for it
# before they ask for the modes.
#: boards s370+ldb+portrait
#: only 6.1 7.3
expect 3 kms property "panel orientation"
