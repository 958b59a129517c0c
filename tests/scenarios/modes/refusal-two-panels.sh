# Two panels on one DRM device each validate their own modes, and the connectors' own hooks still
# run. Either the DRM device or the panels may be removed first.
#: boards s370+two-panels
#: only 6.12
#: with card-first panels-first
#: manual
#: allow cannot link to
knobs=/sys/module/standin_card/parameters
fhd="1920 2008 2052 2200 1080 1084 1089 1125 5"
uhd="297000 3840 4016 4104 4400 2160 2190 2200 2250 5"
checked() {
	echo "$1" | OUTPUT=0 kms test
	echo "$1" | OUTPUT=1 kms test
}
both() {
	expect "$1
$2" checked "$3"
}

# Without device links, nothing makes the DRM device unbind before the panels.
[ $with = card-first ] || inject 1000 0 device_link_add
modprobe panel-innolux-pid; soon 1 has_card; open_card
both accepted refused "148500 $fhd"
both refused accepted "$uhd"
put 149000 $knobs/refused_khz
both refused refused "149000 $fhd"
put 148500 $knobs/unlisted_khz; expect "" kms modes; put 0 $knobs/unlisted_khz
on; lit; off

if [ $with = card-first ]; then
	close_card; unbind display
	rebind display; soon 1 has_card; open_card
	both refused accepted "$uhd"
	close_card; rmmod standin-card panel-innolux-pid
else
	put 1 $knobs/forget; rmmod panel-innolux-pid
	both accepted accepted "$uhd"
	both refused refused "149000 $fhd"
	close_card; rmmod standin-card
fi
no_leaks
