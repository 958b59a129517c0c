# SPDX-License-Identifier: GPL-2.0-only
# Each fault has its own value of `status`, which lasts through the retries and is counted once.
#: boards s850+vbyone+ambient s370+ldb+ambient
#: with too-cold backlight-fault too-hot
#: allow too cold|reports a fault|keeps failing|callbacks suppressed
# cause 0|1
cause() {
	case $with in
	too-cold) ambient $(($1 ? -35000 : 20000)) ;;
	backlight-fault) drive err $1 ;;
	too-hot) cooling $((10 * $1)) ;;
	esac
}

on; soon lit status
cause 1; soon $with status
for _ in $(seq 25); do
	expect $with status; sleep 0.2
done
expect 1 cat $panel/fault_count
cause 0; soon lit status

# While the display is off, `status` shows no fault.
cause 1; soon $with status
off; soon off status
cause 0
expect 2 cat $panel/fault_count
