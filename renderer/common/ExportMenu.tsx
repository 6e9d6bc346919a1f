import { Button, Menu } from '@mantine/core';
import type { ReactElement } from 'react';

interface Props {
  /** What is exported, such as "P157 series". */
  readonly name: string;
  /** What each item, such as "PNG", does. */
  readonly ways: Readonly<Record<string, () => unknown>>;
}

export function ExportMenu({ name, ways }: Props): ReactElement {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button className="export" size="compact-xs" variant="default" aria-label={`Export ${name}`}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(ways).map(([way, take]) => (
          <Menu.Item key={way} onClick={take}>
            {way}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
