// The desktop program in real Electron.
import { _electron } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { folderWith } from './command';
import { canShowWindows, findElectron, startDisplay } from './electron';
import { needs } from './needs';
import { ROOT } from './paths';

export const [SAVE, DISCARD, CANCEL] = [0, 1, 2];

/** Gives the file's tests a display. `entry` is what Electron starts. */
export function desktopOnDisplay(entry = ROOT) {
  const executablePath = findElectron();
  needs(executablePath, "Electron's binary");
  needs(canShowWindows(), 'Xvfb');
  let display = null;
  beforeAll(async () => {
    if (executablePath && canShowWindows()) display = await startDisplay();
  });
  afterAll(() => display?.stop());

  const commandOf = (inputs, profile) => {
    const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
    const args = [entry, ...inputs, `--user-data-dir=${profile}`, '--disable-gpu', ...asRoot];
    return { executablePath, args, env: { ...process.env, ...display.env } };
  };
  const launch = async (inputs = [], profile = folderWith()) => {
    const app = await _electron.launch({ ...commandOf(inputs, profile), colorScheme: 'light' });
    onTestFinished(async () => {
      // A test that fails may leave work unsaved, and the window asking about it.
      await answerDialog(app, 'showMessageBox', { response: DISCARD }).catch(() => undefined);
      await app.close();
    });
    return { app, page: await app.firstWindow() };
  };
  return { launch, commandOf };
}

/** Playwright cannot reach into a native dialog, so its answer is given. `asked` keeps what it was to show. */
export const answerDialog = (app, kind, answer) =>
  app.evaluate(
    ({ dialog }, given) => {
      dialog[given.kind] = async (_, options) => {
        globalThis.asked = options;
        return given.answer;
      };
    },
    { kind, answer },
  );

export const clickMenu = (app, id) =>
  app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

export const closeWindow = (app) =>
  app.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));
