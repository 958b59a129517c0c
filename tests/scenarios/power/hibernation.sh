# SPDX-License-Identifier: GPL-2.0-only
# The kernel that loads a hibernation image may have had VCC on, so the off time counts from the restore.
#: boards s370+ldb s370+ldb+supply
when() { dmesg | awk -F '[][ .]+' "/$1/ { print \$2 * 1000 + int(\$3 / 1000); exit }"; }
case $board in *supply) device=supply ;; *) device=panel ;; esac
on; lit; off; sleep 3; forget
log "restoring"; modprobe standin-restore device=$device
on; lit
rest=$(($(when "enable_complete: name=vcc") - $(when restoring)))
[ $rest -ge 1200 ] || fail "VCC came on $rest ms after the restore"
