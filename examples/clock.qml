// SPDX-License-Identifier: GPL-2.0-only
// A clock that fills its window, along the longer side. docs/applications.md says how to run it.

import QtQuick
import QtQuick.Window

Window {
    id: window

    property date now: new Date()
    readonly property color ink: "#405870"

    width: Screen.width
    height: Screen.height
    visible: true

    Timer {
        interval: 500
        running: true
        repeat: true
        onTriggered: window.now = new Date()
    }

    component Hand: Rectangle {
        property real turns

        x: (parent.width - width) / 2
        y: parent.height / 2 - height
        color: window.ink
        antialiasing: true
        transformOrigin: Item.Bottom
        rotation: 360 * turns
    }

    Rectangle {
        id: sign

        anchors.centerIn: parent
        width: Math.max(window.width, window.height)
        height: Math.min(window.width, window.height)
        rotation: window.height > window.width ? 90 : 0
        color: "#c8d8e8"
        border { color: window.ink; width: sign.height / 40 }

        Row {
            // The face and the digits together are about four times as wide as the face.
            readonly property real size: Math.min(0.8 * sign.height, sign.width / 4.5)

            anchors.centerIn: parent
            spacing: size / 4

            Rectangle {
                width: parent.size
                height: width
                radius: width / 2
                color: "#e8f0f8"
                border { color: window.ink; width: sign.height / 40 }

                Hand {
                    width: parent.width / 20
                    height: parent.width * 0.26
                    turns: (window.now.getHours() + window.now.getMinutes() / 60) / 12
                }
                Hand {
                    width: parent.width / 30
                    height: parent.width * 0.38
                    turns: window.now.getMinutes() / 60
                }
                Hand {
                    width: parent.width / 80
                    height: parent.width * 0.42
                    turns: window.now.getSeconds() / 60
                }
            }

            Text {
                anchors.verticalCenter: parent.verticalCenter
                color: window.ink
                font.pixelSize: parent.size * 0.6
                text: Qt.formatTime(window.now, "hh:mm:ss")
            }
        }
    }
}
