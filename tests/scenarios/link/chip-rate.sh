# SPDX-License-Identifier: GPL-2.0-only
# A mode that is too fast for the chip that the tree names is refused.
#: boards lvds1+generic+thc63lvd827
#: unchecked
#: allow supply .* not found
echo 174000 800 860 900 960 480 490 495 530 0 | expect accepted kms test
echo 174001 800 860 900 960 480 490 495 530 0 | expect refused kms test
