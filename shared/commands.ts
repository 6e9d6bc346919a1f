// What the native menu, the header and the keys can ask of the window.

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

export const THEME_LABELS: Record<Theme, string> = { system: 'System', light: 'Light', dark: 'Dark' };

interface Command {
  readonly label: string;
  /** As Electron writes accelerators. A menu shows the first. */
  readonly keys: readonly string[];
}

export const COMMANDS = {
  open: { label: 'Open…', keys: ['CmdOrCtrl+O'] },
  openFolder: { label: 'Open folder…', keys: [] },
  openStation: { label: 'Open station by code…', keys: ['CmdOrCtrl+K'] },
  import: { label: 'Import with preview…', keys: ['CmdOrCtrl+I'] },
  importFolder: { label: 'Import folder with preview…', keys: [] },
  readAgain: { label: 'Read again with preview…', keys: [] },
  openProject: { label: 'Open project…', keys: ['CmdOrCtrl+Shift+O'] },
  newProject: { label: 'New monitoring project…', keys: [] },
  openDemo: { label: 'Simulated demo network', keys: [] },
  saveAs: { label: 'Save as project…', keys: ['CmdOrCtrl+S'] },
  addFiles: { label: 'Add files to project…', keys: [] },
  history: { label: 'Station history…', keys: [] },
  corrections: { label: 'Corrections…', keys: [] },
  report: { label: 'Save report…', keys: ['CmdOrCtrl+E'] },
  undo: { label: 'Undo', keys: ['CmdOrCtrl+Z'] },
  redo: { label: 'Redo', keys: ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'] },
  showNetwork: { label: 'Network', keys: ['1'] },
  showStation: { label: 'Station', keys: ['2'] },
  showModels: { label: 'Models', keys: ['3'] },
  showEvents: { label: 'Events', keys: ['4'] },
  showMonitor: { label: 'Monitor', keys: ['5'] },
  shortcuts: { label: 'Keyboard shortcuts', keys: ['?', 'F1'] },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

/** A key that a text field would take as a character. */
export function isCharacter(key: string): boolean {
  return key.length === 1;
}
