# SPDX-License-Identifier: GPL-2.0-only
# A stress test: several processes make random requests and faults at once, from a seed. `make soak`
# runs it for longer.
#: boards s850+vbyone+ambient+follower s350+vbyone+receiver+slow-resume s370+ldb+ambient
#: boards v500+lvds4+ambient s370+lvds2+standalone
#: needs KASAN
#: with 1
#: cpus 2
#: hook lit-means-lit
#: allow lock lost|no link|reports a fault|keeps failing|callbacks suppressed|hrtimer: interrupt took
#: allow panel: (too cold|too hot|sensor fault)|thermal_zone0
seed=$with
broken=/sys/module/standin_thermometer/parameters/broken
plugged=/sys/module/standin_receiver/parameters/plugged
[ -e $light ] || light=/sys/class/backlight/backlight

# roll N: set $rolled to a number below N. The same seed gives the same numbers in any shell.
roll() {
	dice=$(((dice * 1103515245 + 12345) % 2147483648))
	rolled=$((dice / 65536 % $1))
}

# The modes are read beforehand, since a connector that is unplugged in the cold lists none.
mode() { sed -n "$(($1 % $(wc -l </tmp/modes) + 1))p" /tmp/modes; }
# Half of the commits are non-blocking, like a compositor's, and half ask for an event. DRM refuses
# such a commit while another is under way, or for a display that stays off.
commit() {
	roll 4
	case $rolled in
	0) kms "$@" ;;
	1) NONBLOCK=1 kms "$@" 2>/dev/null || true ;;
	2) EVENT=1 kms "$@" 2>/dev/null || true ;;
	3) NONBLOCK=1 EVENT=1 kms "$@" 2>/dev/null || true ;;
	esac
}
modeset() { roll 4; if [ $rolled = 0 ]; then commit off; else mode $((rolled + 1)) | commit set; fi; }
change() { roll 9; mode 0 | awk "{ \$1 -= $((400 * rolled + 400)); print }" | commit set; }
try_mode() { roll 4; mode $rolled | expect accepted kms test; }
detect() { put detect /sys/class/drm/card0-LVDS-1/status; }
weather() { roll 8; ambient $((rolled > 2 ? 20000 : rolled ? -35000 : 85000)); }
sensor() { roll 5; put $((!rolled)) $broken; }
fbdev() { roll 2; console $rolled; }
dpms() { roll 3; commit dpms $((rolled > 0)) 2>/dev/null || true; }
dim() { roll 120; brightness $((rolled > 100 ? 0 : rolled)); }
blank() { roll 5; put $((rolled ? 0 : 4)) $light/bl_power; }
zones() { roll 2; put $rolled $panel/local_dimming; }
unlock() { drive lockn 1; roll 4; [ $rolled = 0 ] || sleep 0.$((rolled * rolled)); drive lockn 0; }
trip() { drive err 1; sleep 0.1; drive err 0; }
heat() { roll 14; cooling $((rolled > 10 ? 0 : rolled)); }

# Another consumer of our supply, and a reader who takes the locks of all regulators
neighbour() {
	put 0 /sys/class/backlight/neighbour/bl_power; put 4 /sys/class/backlight/neighbour/bl_power
	supplies_enabled >/dev/null
}

# The hook compares these marks with the edges of BLON.
watch() { log "storm: reading"; read -r word <$panel/status; log "storm: read $word"; }

cable() {
	if [ -e $plugged ]; then put $1 $plugged; return; fi
	drive htpdn $((!$1)); drive lockn $((!$1))
}
unplug() { cable 0; roll 30; sleep $((rolled / 10)).$((rolled % 10))1; cable 1; }

link_trouble() { roll 6; if [ $rolled = 0 ]; then unplug; elif [ ! -e $plugged ]; then unlock; fi; }

pin_trouble() {
	roll 2; if [ $rolled = 0 ]; then stick blon; else stick ld_en; fi
	roll 30; sleep $((rolled / 10)).$((rolled % 10))1; unstick
}

# actor NUMBER LONGEST-BURST STEP: bursts of the step, with pauses that let the light come.
actor() {
	dice=$((seed * 32 + $1))
	for _ in $(seq $rounds); do
		roll $2; burst=$((rolled + 1))
		while [ $((burst -= 1)) -ge 0 ]; do
			$3
			echo >>/tmp/operations
			roll 10; sleep 0.0$((rolled + 1))
		done
		roll 80; sleep $((rolled / 10)).$((rolled % 10))1
	done
}

storm() {
	actor 1 1 modeset & actors=$!
	actor 2 1 dpms & actors="$actors $!"
	actor 3 12 dim & actors="$actors $!"
	actor 4 8 blank & actors="$actors $!"
	[ ! -e $panel/local_dimming ] || { actor 5 8 zones & actors="$actors $!"; }
	[ ! -e $tree/encoder/lock-gpios ] || { actor 6 6 link_trouble & actors="$actors $!"; }
	if [ -e $panel/backlight_fault ] || [ -e $tree/backlight/fault-gpios ]; then
		actor 7 4 trip & actors="$actors $!"
	fi
	[ ! -e /sys/module/standin_quirks ] || { actor 14 1 pin_trouble & actors="$actors $!"; }
	[ ! -e /sys/class/thermal/cooling_device0 ] || { actor 15 2 heat & actors="$actors $!"; }
	actor 8 2 change & actors="$actors $!"
	actor 9 1 try_mode & actors="$actors $!"
	disturb
}

# With no DRM client, the console owns the display.
console_storm() {
	actor 13 2 fbdev & actors=$!
	disturb
}

# Start the actors that are not DRM clients, and wait for all actors to finish.
disturb() {
	actor 10 3 detect & actors="$actors $!"
	[ ! -e $tree/neighbour ] || { actor 17 1 neighbour & actors="$actors $!"; }
	actor 16 8 watch & actors="$actors $!"
	if [ -e $panel/too_cold ]; then
		actor 11 3 weather & actors="$actors $!"
		actor 12 3 sensor & actors="$actors $!"
	fi
	for each in $actors; do
		wait "$each" || fail "an actor failed; the seed is $seed"
	done
}

calm() {
	[ ! -e $panel/too_cold ] || { ambient 20000; put 0 $broken; }
	[ ! -e /sys/class/thermal/cooling_device0 ] || cooling 0
	brightness 50; put 0 $light/bl_power
}

# after_disturbance lit|stays_dark: run a few rounds of `disturb`, and then check the panel.
after_disturbance() {
	local rounds=3

	actors=; disturb; calm
	if [ $1 = lit ]; then lit; soon lit status; watch; else stays_dark 4; expect 0 pin vcc; fi
}

# Make the panel too cold at a random moment of a start. With HTPDN, that start is a link retry.
cold_start() {
	dice=$seed
	if [ -e $tree/encoder/hpd-gpios ]; then
		cable 0; soon 0 pin vcc; cable 1
	else
		off; mode 0 | kms set &
	fi
	roll 20; sleep $((rolled / 10)).$((rolled % 10))1
	ambient -35000; wait; sleep 3
	dark_from_cold; stays_dark 3
	ambient 20000; lit
}

# The slow device takes its two seconds after the display has resumed.
slow_resume() {
	unbind slow; rebind slow; put 0 /sys/class/backlight/slow/bl_power
	sleep_and_wake; lit
}

# Count the live kmalloc objects of DRM and of our modules. Only `make soak` records their stack
# traces. Shrinking the caches empties KASAN's quarantine.
allocations() {
	[ -e /sys/kernel/debug/slab/kmalloc-64 ] || return 0
	for cache in /sys/kernel/slab/kmalloc-*; do
		put 1 $cache/shrink
	done
	awk '/^ *[0-9]+ / { count = $1 }
		/drm_|panel_innolux_pid|multilink_encoder/ { n += count; count = 0 }
		END { print n }' /sys/kernel/debug/slab/kmalloc-*/alloc_traces
}

kms modes >/tmp/modes
for batch in $(seq "${batches:-1}"); do
	close_card; rounds=4; console_storm
	console 0; after_disturbance stays_dark
	console 1; after_disturbance lit

	open_card; cat <&3 >/dev/null & events=$!
	rounds=16; storm; kill $events; wait $events 2>/dev/null || true
	mode 0 | kms set; kms dpms 0; after_disturbance stays_dark
	mode 0 | kms set; after_disturbance lit
	[ ! -e $panel/too_cold ] || cold_start
	[ ! -e $tree/slow ] || slow_resume
	off; all_off; sleep 10
	log "storm: $(wc -l </tmp/operations) operations, $(allocations) allocations"
	seed=$((seed + batch))
done
on; lit
no_leaks
