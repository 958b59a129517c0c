# SPDX-License-Identifier: GPL-2.0-only
# With pad-lines, the S350 gets a mode of its visible width. The driver validates that mode as the
# padded raster.
#: boards s350+vbyone+pad-lines s350+vbyone+pad-lines+window-160 s350+vbyone s370+lvds2+pad-lines
#: kernels 5.10 7.3
#: allow pad-lines: ignored
# verdict WIDTH SYNC-START TOTAL
verdict() { echo 413360 "$1" "$2" $(($2 + 64)) "$3" 2880 2888 2898 2970 5 | kms test; }
first_width() { kms modes | awk '{ print $2; exit }'; }

case $board in
s370*)
	logged "pad-lines: ignored"; expect 0 link pad-lines; expect 1920 first_width
	;;
*pad-lines*)
	expect 1920 link pad-lines
	case $board in *160) expect 160 first_width ;; *) expect 158 first_width ;; esac
	kms modes | grep -q "^413360 158 2016 2080 2320 2880 2888 2898 2970"
	for width in 158 159 160 256 1920; do expect accepted verdict $width 2016 2320; done
	expect accepted verdict 158 1920 2320
	expect refused verdict 157 2016 2320; expect refused verdict 1928 2016 2320
	# In the first mode the sync starts within the padded line. The other two have illegal
	# totals.
	expect refused verdict 158 1912 2320
	expect refused verdict 158 2016 2232; expect refused verdict 158 2016 2321
	;;
*)
	expect 0 link pad-lines; expect refused verdict 158 2016 2320
	;;
esac
on; lit; off
