import { Table } from '@mantine/core';
import type { ReactElement } from 'react';
import type { NoiseAmplitudes, StationComparison } from '../../shared/comparison/result';
import { sizesText } from '../../shared/wording';

const HEADINGS: Record<keyof NoiseAmplitudes, string> = {
  white: 'White (mm)',
  flicker: 'Flicker (mm/yr^¼)',
  randomWalk: 'Random walk (mm/yr^½)',
  hours: 'Of a few hours (mm)',
};

export function NoiseTable({ result: { models } }: { result: StationComparison }): ReactElement {
  const sources = (Object.keys(HEADINGS) as (keyof NoiseAmplitudes)[]).filter((source) =>
    Object.values(models[0].noise[source]).some((size) => size !== null),
  );
  return (
    <div className="side-by-side">
      <Table aria-label="Noise of each model" tabularNums verticalSpacing={1} fz={13} w="auto">
        <Table.Thead>
          <Table.Tr>
            {['Model', ...sources.map((source) => HEADINGS[source])].map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {models.map(({ name, noise }) => (
            <Table.Tr key={name}>
              <Table.Td>{name}</Table.Td>
              {sources.map((source) => (
                <Table.Td key={source}>{sizesText(noise[source])}</Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
