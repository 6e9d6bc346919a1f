import { Button, Group, Stack, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { SmallButton } from '../common/SmallButton';
import type { AnswerProps } from '../shell/asking';
import { useChoosing } from '../shell/useChoosing';
import { act, useWorkspace } from '../store';

export function HistoryDialog({ answer }: AnswerProps<'history'>): ReactElement {
  const sources = useWorkspace((workspace) => workspace.history);
  const { choose, messages } = useChoosing('history');
  return (
    <Stack gap="xs">
      <Text size="sm">
        Equipment changes and earthquakes are drawn on the charts, lower the threshold at their dates, and are named as
        the causes of events.
      </Text>
      {sources.length === 0 ? (
        <Text size="sm">
          There are none yet. Add site logs, a Bernese STA, SINEX discontinuities, the lists of NGL, GAGE or SPOTGINS,
          or a table of your own with a date in each row.
        </Text>
      ) : (
        <Table.ScrollContainer minWidth={0} maxHeight={360} type="native">
          <Table aria-label="History files" verticalSpacing={2} fz="sm" stickyHeader>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>File</Table.Th>
                <Table.Th ta="right">Entries</Table.Th>
                <Table.Th ta="right">Stations</Table.Th>
                <Table.Td />
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {sources.map(({ source, entries, stations }) => (
                <Table.Tr key={source}>
                  <Table.Td>{source}</Table.Td>
                  <Table.Td ta="right">{entries}</Table.Td>
                  <Table.Td ta="right">{stations}</Table.Td>
                  <Table.Td ta="right">
                    <SmallButton name={`Remove ${source}`} onClick={() => act('history.remove', { source })}>
                      Remove
                    </SmallButton>
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Table.ScrollContainer>
      )}
      {messages}
      <Group justify="flex-end" gap="xs">
        <Button size="xs" data-autofocus onClick={choose}>
          Add files…
        </Button>
        <Button size="xs" variant="default" onClick={() => answer(null)}>
          Done
        </Button>
      </Group>
    </Stack>
  );
}
