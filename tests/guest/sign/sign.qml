// SPDX-License-Identifier: GPL-2.0-only
// The sign's picture. It stands still, since drawing 4K is slow under emulation.

import QtQuick
import QtQuick.Window

Window {
    width: Screen.width
    height: Screen.height
    visible: true
    color: "#204060"

    Rectangle {
        x: parent.width / 2
        width: parent.width / 2
        height: parent.height
        color: "#e0c080"
    }
}
