import { Button, Menu } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { type ReactElement, useRef } from 'react';
import { act, openFiles, useShared } from '../store';

export function OpenControls(): ReactElement {
  const recent = useShared((state) => state.workspace?.recent) ?? [];
  const chooser = useRef<HTMLInputElement>(null);
  const choose = (): void => chooser.current?.click();
  useHotkeys([['mod+O', choose]], []);
  return (
    <>
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        aria-label="Series files"
        onChange={({ currentTarget }) => {
          openFiles([...(currentTarget.files ?? [])]);
          // Or choosing the same file again would be no change.
          currentTarget.value = '';
        }}
      />
      <Button size="xs" onClick={choose}>
        Open…
      </Button>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button size="xs" variant="default">
            Recent
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {recent.map(({ id, title }) => (
            <Menu.Item key={id} onClick={() => act('open.recent', { id })}>
              {title}
            </Menu.Item>
          ))}
          {recent.length > 0 && <Menu.Divider />}
          <Menu.Item onClick={() => act('open.demo', {})}>Simulated demo network</Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
