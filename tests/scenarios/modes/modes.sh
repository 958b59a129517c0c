# SPDX-License-Identifier: GPL-2.0-only
# The driver and the tool agree on each of 1500 modes, and on which modes to offer. A "twin" is
# the same model, exported under another name as a description in the device tree.
#: boards s350+vbyone s370+lvds2 v500+lvds4 s750+vbyone s850+vbyone
#: boards s350+vbyone+twin-of-s350 s370+lvds2+twin-of-s370 v500+lvds4+twin-of-v500
#: boards s750+vbyone+twin-of-s750 s850+vbyone+twin-of-s850
#: kernels 5.10
#: hook modes
kms modes >/out/listed-2d
kms test </seeded >/out/seeded-2d
kms test </printed >/out/printed
if [ -e $panel/stereo ]; then
	put 1 $panel/stereo
	kms modes >/out/listed-3d
	kms test </seeded >/out/seeded-3d
fi
