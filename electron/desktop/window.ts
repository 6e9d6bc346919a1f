import { BrowserWindow, nativeTheme, protocol, session } from 'electron';
import { builtPath } from '../built-path';
import { windowFile } from '../window-files';
import type { Preferences } from './preferences';

const SCHEME = 'posun';
export const WINDOW_URL = `${SCHEME}://window/`;

/** The one permission that the page has: it may write text to the clipboard, but not read it. */
const COPYING = 'clipboard-sanitized-write';

/** A scheme of its own gives the page an origin, and no reach into file://. Must come before the app is ready. */
export function registerWindowScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function createWindow(preferences: Preferences): BrowserWindow {
  protocol.handle(SCHEME, (request) => windowFile(new URL(request.url).pathname));
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === COPYING));
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === COPYING);

  const { width, height, isMaximised } = preferences.window;
  const window = new BrowserWindow({
    width,
    height,
    minWidth: 900,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#242424' : '#ffffff',
    webPreferences: {
      preload: builtPath('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // Its dictionaries would be fetched from the internet.
      spellcheck: false,
    },
  });
  if (isMaximised) window.maximize();
  window.on('close', () => {
    const bounds = window.getNormalBounds();
    preferences.window = { width: bounds.width, height: bounds.height, isMaximised: window.isMaximized() };
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  void window.loadURL(WINDOW_URL);
  return window;
}
