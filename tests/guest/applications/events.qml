// SPDX-License-Identifier: GPL-2.0-only
// A window for Qt, which prints its size and where it is touched.

import QtQuick
import QtQuick.Window

Window {
    width: Screen.width
    height: Screen.height
    visible: true

    MouseArea {
        anchors.fill: parent
        onPressed: mouse => console.log(`window: ${width} ${height}\ndown: x, y: ${mouse.x}, ${mouse.y}`)
    }
}
