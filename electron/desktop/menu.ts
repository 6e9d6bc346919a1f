import { app, type BrowserWindow, dialog, Menu, type MenuItemConstructorOptions } from 'electron';
import manifest from '../../package.json';
import type { MenuCommand } from '../../shared/calls/opening';
import type { Workspace } from '../../shared/calls/workspace';
import { COMMANDS, type CommandName, isCharacter, THEME_LABELS, THEMES } from '../../shared/commands';
import type { Service } from '../service/service';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR = { type: 'separator' } as const;

/** All that the menu shows of the workspace. */
type MenuState = Pick<Workspace, 'recent' | 'theme'> & Readonly<Record<'isOpen' | 'isProject' | 'hasFiles', boolean>>;

/** The menu only tells the page what was chosen, so that a menu item, a button and a key all do the same. */
export function installMenu(window: BrowserWindow, service: Service): void {
  let shown = '';
  const update = ({ recent, theme, stations, projectFolder, lastFiles }: Workspace): void => {
    const state = {
      recent,
      theme,
      isOpen: stations.length > 0,
      isProject: projectFolder !== null,
      hasFiles: lastFiles > 0,
    };
    // Building it anew closes a menu that is open.
    if (JSON.stringify(state) === shown) return;
    shown = JSON.stringify(state);
    Menu.setApplicationMenu(Menu.buildFromTemplate(template(state, window, service)));
  };
  update(service.workbench.workspace);
  service.workbench.listen((event) => event.name === 'workspace' && update(event.workspace));
}

function template(state: MenuState, window: BrowserWindow, service: Service): MenuItemConstructorOptions[] {
  const { recent, theme, isOpen, isProject, hasFiles } = state;
  const send = (command: MenuCommand) => (): void => service.workbench.emit({ name: 'command', command });
  // The page listens for the keys, so the menu only shows them. On macOS it takes them all the same, even from a field.
  const item = (id: CommandName, enabled = true): MenuItemConstructorOptions => ({
    id,
    enabled,
    label: COMMANDS[id].label,
    accelerator: COMMANDS[id].keys.find((key) => !(IS_MAC && isCharacter(key))),
    registerAccelerator: false,
    click: send(id),
  });
  const recentItems = recent.map(({ id, title }) => ({
    label: plainLabel(title),
    click: send({ recentId: id }),
  }));
  const themeItems = THEMES.map((name) => ({
    id: `theme-${name}`,
    label: THEME_LABELS[name],
    type: 'radio' as const,
    checked: name === theme,
    click: () => void service.answer('theme.set', { theme: name }),
  }));
  return [
    ...(IS_MAC ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        item('open'),
        item('openFolder'),
        { id: 'recent', label: 'Open recent', submenu: [...recentItems, SEPARATOR, item('openDemo')] },
        SEPARATOR,
        item('newProject'),
        item('openProject'),
        item('saveAs', isOpen),
        item('addFiles', isProject),
        SEPARATOR,
        item('report', isOpen),
        SEPARATOR,
        { role: 'quit' },
      ],
    },
    {
      label: '&Data',
      submenu: [
        item('openStation'),
        item('import'),
        item('importFolder'),
        item('readAgain', hasFiles),
        SEPARATOR,
        item('history', isOpen),
        item('corrections', isOpen),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('undo'),
        item('redo'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...(['showNetwork', 'showStation', 'showModels', 'showEvents', 'showMonitor'] as const).map((id) => item(id)),
        SEPARATOR,
        { label: 'Theme', submenu: themeItems },
        SEPARATOR,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    {
      label: '&Help',
      submenu: [item('shortcuts'), { id: 'about', label: 'About Posun', click: () => showAbout(window) }],
    },
  ];
}

/** A single & would mark the next letter as the item's key. */
export function plainLabel(text: string): string {
  return text.replaceAll('&', '&&');
}

function showAbout(window: BrowserWindow): void {
  const detail = `${manifest.description}\n\n${manifest.license} licence. Electron ${process.versions.electron}.`;
  void dialog.showMessageBox(window, { title: 'About Posun', message: `${app.name} ${manifest.version}`, detail });
}
