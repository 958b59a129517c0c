# Behind a bridge too, some kernels ask for the orientation no sooner than for the modes.
#: boards s370+ldb+portrait
#: only 6.1 7.3
expect 3 kms property "panel orientation"
