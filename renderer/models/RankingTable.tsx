import { Table, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Comparison } from '../../shared/comparison/compare';
import type { RankedModel } from '../../shared/comparison/result';
import { rmsText, velocityCells, whitenessText } from '../../shared/models/wording';
import { TableExport } from '../common/TableExport';
import { usePalette } from '../common/usePalette';
import { act, useWorkspace } from '../store';
import { rankingRows } from './ranking-rows';
import { strokeOf } from './strokes';
import { type Offered, useCandidates } from './useCandidates';

const SCORES: readonly { heading: string; about: string; cell(model: RankedModel): string | number }[] = [
  { heading: 'ΔBIC', about: 'BIC above the best; 6 is odds of 20 to 1', cell: ({ deltaBic }) => deltaBic.toFixed(1) },
  { heading: 'BIC', about: 'k ln n − 2 ln L; less is better', cell: ({ bic }) => bic.toFixed(1) },
  { heading: 'AIC', about: '2 k − 2 ln L; less is better', cell: ({ aic }) => aic.toFixed(1) },
  { heading: 'ln L', about: 'The log-likelihood', cell: ({ logLikelihood }) => logLikelihood.toFixed(1) },
  { heading: 'k', about: 'The number of parameters', cell: ({ parameters }) => parameters },
  { heading: 'Innovation RMS (mm)', about: 'North / east / up', cell: rmsText },
  {
    heading: 'Whiteness p',
    about: 'The Ljung-Box test; a small p says that the innovations are not white',
    cell: ({ whiteness }) => whitenessText(whiteness),
  },
  { heading: 'Events', about: 'Found with this model at this station alone', cell: ({ events }) => events.length },
];

interface Props {
  readonly comparison: Comparison;
  onEdit(model: Offered): void;
}

export function RankingTable({ comparison: { result, drawings }, onEdit }: Props): ReactElement {
  const numbers = (cells: readonly (string | number)[]): ReactElement[] =>
    // biome-ignore lint/suspicious/noArrayIndexKey: the columns never change their order
    cells.map((cell, column) => <Table.Td key={column}>{cell}</Table.Td>);
  return (
    <div className="ranking">
      <Table aria-label="Ranking of models" tabularNums verticalSpacing={1} horizontalSpacing={6} fz={13}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th scope="col">Model</Table.Th>
            {SCORES.map(({ heading, about }) => (
              <Table.Th scope="col" key={heading} title={about}>
                {heading}
              </Table.Th>
            ))}
            {['North', 'East', 'Up'].map((name) => (
              <Table.Th scope="col" key={name}>
                {name} (mm/yr)
              </Table.Th>
            ))}
            <Table.Td>
              <TableExport name={`${result.id} ranking`} rows={() => rankingRows(result)} />
            </Table.Td>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {result.models.map((model) => (
            <Table.Tr key={model.name} fw={model.rank === 1 ? 600 : undefined}>
              <Table.Th scope="row" fw="inherit" title={model.name}>
                <Swatch place={drawings.findIndex(({ name }) => name === model.name)} />
                {model.name}
              </Table.Th>
              {numbers([...SCORES.map(({ cell }) => cell(model)), ...velocityCells(model)])}
              <Table.Td>
                <Actions name={model.name} onEdit={onEdit} />
              </Table.Td>
            </Table.Tr>
          ))}
          <Table.Tr>
            <Table.Th scope="row" fw="inherit">
              MIDAS
            </Table.Th>
            <Table.Td colSpan={SCORES.length} className="dimmed">
              the median velocity between epochs a year apart, which needs no model
            </Table.Td>
            {numbers([...velocityCells(result.midas), ''])}
          </Table.Tr>
        </Table.Tbody>
      </Table>
    </div>
  );
}

function Swatch({ place }: { place: number }): ReactElement {
  const { color, dashes, width } = strokeOf(place, usePalette());
  return (
    <svg width={26} height={10} aria-hidden="true">
      <path d="M0 5h20" stroke={color} strokeWidth={width} strokeDasharray={dashes.join(' ')} />
    </svg>
  );
}

function Actions({ name, onEdit }: { name: string; onEdit(model: Offered): void }): ReactElement | null {
  const options = useWorkspace((workspace) => workspace.options);
  const { all, inUse } = useCandidates();
  const offered = all.find((model) => model.name === name);
  if (!offered) return null;
  const isInUse = offered === inUse;
  const verb = offered.id ? 'edit' : 'copy';
  return (
    <span className="model-actions">
      <UnstyledButton
        className={isInUse ? 'in-use' : 'link'}
        aria-label={isInUse ? `${name} is in use` : `Use ${name} for detection`}
        title="The model that the other views detect with"
        onClick={() => isInUse || act('workspace.setOptions', { options: { ...options, model: offered.model } })}
      >
        {isInUse ? 'in use' : 'use'}
      </UnstyledButton>
      <UnstyledButton
        className="link"
        aria-label={`${offered.id ? 'Edit' : 'Copy'} ${name}`}
        onClick={() => onEdit(offered)}
      >
        {verb}
      </UnstyledButton>
    </span>
  );
}
