import { Button, Menu } from '@mantine/core';
import type { ReactElement } from 'react';
import { useShared, useWorkspace } from '../store';
import { saveReport } from './save-report';

export function ReportButton(): ReactElement {
  const isNetwork = useWorkspace((workspace) => workspace.stations.length > 1);
  const stationId = useShared((state) => state.stationId);
  const button = (
    <Button size="xs" variant="default" onClick={isNetwork ? undefined : () => saveReport()}>
      Report
    </Button>
  );
  if (!isNetwork) return button;
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>{button}</Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => saveReport()}>Whole network</Menu.Item>
        {stationId !== null && <Menu.Item onClick={() => saveReport(stationId)}>Station {stationId}</Menu.Item>}
      </Menu.Dropdown>
    </Menu>
  );
}
