#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Qt's own QML runtime shows a clock. The board has no GPU, so Qt draws in software.
#: packages qml-qt6 qml6-module-qtquick qml6-module-qtquick-window qml6-module-qtqml-workerscript
#: packages qt6-qpa-plugins fonts-dejavu-core
export QT_QPA_PLATFORM=linuxfb QT_QPA_FB_DRM=1 QT_QUICK_BACKEND=software
exec /usr/lib/qt6/bin/qml "$@" "${CLIENT:-/examples/clock.qml}"
