import { ActionIcon, Button, Menu } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { COMMANDS, type CommandName, THEME_LABELS, THEMES, type Theme } from '../../shared/commands';
import { ReportButton } from '../report/ReportButton';
import { useWorkspace } from '../store';
import { keysOf, obey } from './commands';
import { IconButton } from './IconButton';
import { chooseFiles, openFiles } from './opening';
import { setTheme, useTheme } from './theme';

export function HeaderControls(): ReactElement {
  const isOpen = useWorkspace((workspace) => workspace.stations.length > 0);
  const isProject = useWorkspace((workspace) => workspace.projectFolder !== null);
  const hasFiles = useWorkspace((workspace) => workspace.lastFiles > 0);
  const recent = useWorkspace((workspace) => workspace.recent);
  return (
    <div className="header-controls">
      <ActionIcon.Group>
        <RetraceButton way="undo" />
        <RetraceButton way="redo" />
      </ActionIcon.Group>
      <Button size="xs" onClick={() => chooseFiles('files').then(openFiles)}>
        Open…
      </Button>
      <MenuButton label="Recent">
        {recent.map(({ id, title }) => (
          <Menu.Item key={id} onClick={() => obey({ recentId: id })}>
            {title}
          </Menu.Item>
        ))}
        {recent.length > 0 && <Menu.Divider />}
        <CommandItem name="openDemo" />
      </MenuButton>
      <MenuButton label="Project">
        <CommandItem name="newProject" />
        <CommandItem name="openProject" />
        <CommandItem name="saveAs" isEnabled={isOpen} />
        <CommandItem name="addFiles" isEnabled={isProject} />
        <Menu.Divider />
        <CommandItem name="openFolder" />
      </MenuButton>
      <MenuButton label="Data">
        <CommandItem name="openStation" />
        <CommandItem name="import" />
        <CommandItem name="importFolder" />
        <CommandItem name="readAgain" isEnabled={hasFiles} />
        <Menu.Divider />
        <CommandItem name="history" isEnabled={isOpen} />
        <CommandItem name="corrections" isEnabled={isOpen} />
      </MenuButton>
      {isOpen && <ReportButton />}
      <ThemeMenu />
      <IconButton icon="help" label={COMMANDS.shortcuts.label} onClick={() => obey('shortcuts')} />
    </div>
  );
}

function RetraceButton({ way }: { way: 'undo' | 'redo' }): ReactElement {
  const change = useWorkspace((workspace) => workspace.notebook[way]);
  const { label } = COMMANDS[way];
  const title = change ? `${label} ${change} (${keysOf(way)[0]})` : `Nothing to ${way}`;
  return <IconButton icon={way} label={label} title={title} disabled={!change} onClick={() => obey(way)} />;
}

function MenuButton({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button size="xs" variant="default">
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown className="header-menu">{children}</Menu.Dropdown>
    </Menu>
  );
}

function CommandItem({ name, isEnabled = true }: { name: CommandName; isEnabled?: boolean }): ReactElement {
  const [key] = keysOf(name);
  const hint = key && (
    <span className="dimmed" aria-hidden>
      {key}
    </span>
  );
  return (
    <Menu.Item disabled={!isEnabled} rightSection={hint} onClick={() => obey(name)}>
      {COMMANDS[name].label}
    </Menu.Item>
  );
}

function ThemeMenu(): ReactElement {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <IconButton icon="theme" label="Theme" />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.RadioGroup value={useTheme()} onChange={(theme) => setTheme(theme as Theme)}>
          {THEMES.map((theme) => (
            <Menu.RadioItem key={theme} value={theme} closeMenuOnClick>
              {THEME_LABELS[theme]}
            </Menu.RadioItem>
          ))}
        </Menu.RadioGroup>
      </Menu.Dropdown>
    </Menu>
  );
}
