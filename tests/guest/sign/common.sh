# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# The steps of the sign's day, beside those of steps.sh. The host reads the lines that begin "sign:".

cd /sign || exit
mkfifo /tmp/never
# shellcheck source=tests/guest/steps.sh
. /sign/steps.sh
application=innolux-pid-application
faults=/var/log/sign-faults

# check TITLE COMMAND...: run one check, and report it to the host. The script goes on if it fails.
check() {
	local text

	log "sign: check $1"
	shift
	(
		set -eE
		trap 'echo "line $LINENO failed: $BASH_COMMAND"' ERR
		"$@"
	) >/tmp/output 2>&1
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		log "sign: ok"
		return
	fi
	journalctl -b -n 40 -o short-monotonic _TRANSPORT=stdout + _TRANSPORT=journal |
		while read -r text; do log "journal: $text"; done
	while read -r text; do log "sign: said ${text:0:800}"; done </tmp/output
	log "sign: failed"
}

# manual HEADING [N]: run the first code block, or the Nth, under that heading of the docs.
manual() {
	local name="manual/$1 ${2:-1}"

	# The test is root already, and the host has made the packages.
	bash -ec "sudo() { \"\$@\"; }; make() { [ \"\$*\" = deb ]; }; . './$name'" </dev/null
	log "sign: ran $name"
}

reboot_sign() {
	log "sign: done"
	systemctl reboot
}

# within SECONDS WANTED COMMAND...: like "soon", for what takes longer
within() {
	local deadline=$(($(uptime_s) + $1)) wanted=$2

	shift 2
	while try "$@" 2>/dev/null && [ "$got" != "$wanted" ]; do
		[ "$(uptime_s)" -lt $deadline ] || fail "'$*' still gives '$got', not '$wanted'"
		sleep 2
	done
}

uptime_s() {
	local seconds

	read -r -d . seconds </proc/uptime
	echo "$seconds"
}

set_clock() {
	date -s "$*" >/dev/null
}

vcc() {
	local name

	name=$(grep -lx vcc /sys/class/regulator/*/name)
	cat "${name%name}state"
}

shows_application() {
	within 60 application first_line "$panel/shown_by"
	within 130 lit status
	innolux-pid-health --expect-lit
}

# metric NAME: its value, in a new scrape of node_exporter
metric() {
	busybox wget -qO /tmp/scrape 'http://127.0.0.1:9100/metrics?collect[]=textfile'
	awk -v name="innolux_pid_$1" '$1 == name { print $2 }' /tmp/scrape
}

# scraped STATUS [DEVICE]: node_exporter must report STATUS within 40 s.
scraped() {
	within 40 1 metric "status{device=\"${2:-panel}\",status=\"$1\"}"
	grep -qx 'node_textfile_scrape_error 0' /tmp/scrape
}

# raises [ALERT...]: the host checks that the last scrape makes Prometheus raise just these.
raises() {
	local sample

	log "sign: alerts $*"
	grep -E '^innolux_pid_(status|application|resting)' /tmp/scrape |
		while read -r sample; do log "sign: sample $sample"; done
	log "sign: scraped"
}

# How often the manual's on-fault script has been run for that fault
reports() {
	grep -cs " $1\$" $faults || true
}

no_unit_has_failed() {
	expect "" systemctl list-units --failed --no-legend
}

# record.sh must capture two rising edges of BLON, and `trace` must accept the capture.
records() {
	sh /usr/share/innolux-pid/record.sh >/tmp/capture.txt
	find_line blon
	[ "$(grep -c "gpio_value: $((gpio_base + line)) set 1" /tmp/capture.txt)" = 2 ]
	innolux-pid trace /tmp/capture.txt
}
