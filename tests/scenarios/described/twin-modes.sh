# SPDX-License-Identifier: GPL-2.0-only
# Each model, exported under another name, has the modes and the verdicts that modes.sh finds.
#: boards s350+vbyone+twin-of-s350 s370+lvds2+twin-of-s370 v500+lvds4+twin-of-v500
#: boards s750+vbyone+twin-of-s750 s850+vbyone+twin-of-s850
#: hook modes
kms modes >/out/listed-2d
kms test </seeded >/out/seeded-2d
kms test </printed >/out/printed
if [ -e $panel/stereo ]; then
	put 1 $panel/stereo
	kms modes >/out/listed-3d
	kms test </seeded >/out/seeded-3d
fi
