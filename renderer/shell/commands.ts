import { type HotkeyItem, useHotkeys } from '@mantine/hooks';
import type { MenuCommand } from '../../shared/calls/opening';
import { COMMANDS, type CommandName, isCharacter } from '../../shared/commands';
import { reviewsStored } from '../events/reviewing';
import { importWithPreview, previewLastFiles } from '../import/importing';
import { saveReport } from '../report/save-report';
import { act, showView, useShared } from '../store';
import { ask } from './asking';
import { chooseFor, createProject, finishTyping, isTyping, openByDialog, openInstead, saveAsProject } from './opening';

const ACTIONS: Record<CommandName, () => unknown> = {
  open: () => openByDialog('files'),
  openFolder: () => openByDialog('folder'),
  openStation: () => ask('openStation'),
  import: () => importWithPreview('files'),
  importFolder: () => importWithPreview('folder'),
  readAgain: previewLastFiles,
  openProject: () => openByDialog('project'),
  newProject: () => openInstead(createProject),
  openDemo: () => openInstead(() => act('open.demo', {})),
  saveAs: () => isOpen() && saveAsProject(),
  addFiles: () => chooseFor('addFiles'),
  history: () => isOpen() && ask('history'),
  corrections: () => isOpen() && ask('corrections'),
  report: () => finishTyping().then(() => saveReport()),
  undo: () => retrace('undo'),
  redo: () => retrace('redo'),
  showNetwork: () => showView('Network'),
  showStation: () => showView('Station'),
  showModels: () => showView('Models'),
  showEvents: () => showView('Events'),
  showMonitor: () => showView('Monitor'),
  shortcuts: () => ask('shortcuts'),
};

function isOpen(): boolean {
  return Boolean(useShared.getState().workspace?.stations.length);
}

/** The native menu leaves the focus in a field, and then means that field's text. */
async function retrace(way: 'undo' | 'redo'): Promise<void> {
  if (isTyping()) document.execCommand(way);
  else await reviewsStored().then(() => act(`notebook.${way}`, {}));
}

export function obey(command: MenuCommand): void {
  if (typeof command === 'string') ACTIONS[command]();
  else void openInstead(() => act('open.recent', { id: command.recentId }));
}

function hotkeysOf(name: CommandName, key: string): HotkeyItem[] {
  const onPress = (press: KeyboardEvent): void => {
    const isRetracing = name === 'undo' || name === 'redo';
    if (press.defaultPrevented || document.querySelector('[aria-modal="true"]')) return;
    if (isTyping() && (isRetracing || isCharacter(key))) return;
    if (isCharacter(key) && (press.target as Element).closest('select, [role="menu"]')) return;
    press.preventDefault();
    if (isRetracing || !press.repeat) obey(name);
  };
  // Whether a digit or a question mark needs Shift depends on the keyboard.
  const spellings = isCharacter(key) ? [key, `shift+${key}`] : [key.replace('CmdOrCtrl', 'mod')];
  return spellings.map((spelling) => [spelling, onPress, { preventDefault: false }]);
}

const HOTKEYS = (Object.keys(COMMANDS) as CommandName[]).flatMap((name) =>
  COMMANDS[name].keys.flatMap((key) => hotkeysOf(name, key)),
);

export function useCommandKeys(): void {
  useHotkeys(HOTKEYS, []);
}

/** A command's keys as this computer's keyboard names them. */
export function keysOf(name: CommandName): string[] {
  return COMMANDS[name].keys.map((key) => key.replace('CmdOrCtrl', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'));
}
