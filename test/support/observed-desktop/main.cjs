// Starts the desktop program, and keeps what it hands to the tray and the notification service: a test display has neither.
const { Notification, Tray } = require('electron');

globalThis.notifications = [];
Notification.prototype.show = function () {
  globalThis.notifications.push(this);
};
const { setContextMenu } = Tray.prototype;
Tray.prototype.setContextMenu = function (menu) {
  globalThis.tray = { icon: this, menu };
  setContextMenu.call(this, menu);
};
require('../../../dist/desktop.cjs');
