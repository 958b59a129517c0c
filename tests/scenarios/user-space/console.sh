# The console alone lights the panel, blanks it, and gets it back from a client that leaves.
#: boards s370+ldb s850+vbyone v500+lvds4
#: quick s370+ldb
#: kernels 5.10 6.1 7.3
#: manual
#: held signal-to-light dark-to-signal-off all-off
coldplug; lit
console 0; all_off
console 1; lit
off; all_off
close_card; lit
sleep_and_wake; lit
