# No illegal mode is accepted behind the AM62's OLDI.
#: boards k3-am625-sk
#: only 7.3
#: hook sorted-modes
#: allow OLDI0 Clock rate 1039500000 differs
check_modes
