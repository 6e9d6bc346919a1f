import { Button, Progress, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { act, useShared } from '../store';

export function JobBar(): ReactElement {
  const job = useShared((state) => state.job);
  return (
    <div className="job">
      {job && (
        <>
          <Text size="xs" truncate>
            {job.label}
          </Text>
          <Progress value={100 * job.share} w={90} flex="none" aria-label={job.label} />
          <Button size="compact-xs" variant="default" onClick={() => act('jobs.cancel', {})}>
            Cancel
          </Button>
        </>
      )}
    </div>
  );
}
