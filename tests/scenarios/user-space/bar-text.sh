# SPDX-License-Identifier: GPL-2.0-only
# examples/bar-text.c writes along the S350's strip, and follows docs/fleet.md against burn-in.
#: boards s350+vbyone
#: hook strip
bar-text /dev/dri/card0 $panel/visible_area /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf \
	"$(cat /text)" &
naps() { field /proc/$!/status voluntary_ctxt_switches; }
# In hundredths of a second
clock() { read -r now _ </proc/uptime; now=${now%.*}${now#*.}; }

lit; clock; start=$now
grab strip
try naps; still=$got
while try naps; [ $got = $still ]; do
	clock; [ $((now - start)) -lt 29900 ] || fail "still for over 5 minutes"
	sleep 1
done

# bar-text sleeps once for each page flip, so its context switches count the frames.
for second in 1 2 3 4 5 6 7 8 9 10; do
	before=$got; sleep 1; try naps
	[ $((got - before)) -ge 25 ] || fail "$((got - before)) frames in second $second"
	[ $second != 5 ] || { kill -STOP $!; grab moving; kill -CONT $!; try naps; }
done
sleep 4; grab next
read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$!/stat
[ $((user + system)) -lt 300 ] || fail "it was busy for $((user + system)) hundredths of a second"
kill $!; wait $! || true
console 0; all_off
