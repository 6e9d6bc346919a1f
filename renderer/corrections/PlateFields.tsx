import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { toGeocentric } from '../../shared/geodesy/ellipsoid';
import { PLATE_CODES, PLATES, plateVelocityMmPerYear } from '../../shared/geodesy/plates';
import type { Site } from '../../shared/overview/sites';
import { correctionsIn, type Draft, type Motion, type Triple, withMotion } from './draft';

const MOTIONS = [
  { value: 'none', label: 'None' },
  {
    group: 'ITRF2020 plate',
    items: PLATE_CODES.map((code) => ({ value: code, label: `${PLATES[code].names[0]} (${code})` })),
  },
  {
    group: 'Your own',
    items: [
      { value: 'pole', label: 'Euler pole' },
      { value: 'vector', label: 'Rotation vector' },
    ],
  },
];
const ROTATION_LABELS: Partial<Record<Motion, Triple>> = {
  pole: ['Pole latitude (°N)', 'Pole longitude (°E)', 'Rate (°/Myr)'],
  vector: ['ωX (mas/yr)', 'ωY (mas/yr)', 'ωZ (mas/yr)'],
};
const POSITION_LABELS: Triple = ['Latitude (°N)', 'Longitude (°E)', 'Height (m, optional)'];

interface Props {
  readonly draft: Draft;
  /** The chosen station, if its file says where it is. */
  readonly site: Site | undefined;
  onChange(draft: Draft): void;
}

export function PlateFields({ draft, site, onChange }: Props): ReactElement {
  const { motion, rotation, position, station } = draft;
  const labels = ROTATION_LABELS[motion];
  return (
    <>
      <NativeSelect
        autoFocus
        data-autofocus
        size="xs"
        label="Remove plate motion"
        data={MOTIONS}
        value={motion}
        onChange={({ target }) => onChange(withMotion(draft, target.value as Motion))}
      />
      {labels && <Numbers labels={labels} texts={rotation} onChange={(rotation) => onChange({ ...draft, rotation })} />}
      {motion !== 'none' && station !== undefined && (
        <div>
          <Text size="xs">The series of {station} does not say where it is. A tenth of a degree is close enough.</Text>
          <Numbers
            labels={POSITION_LABELS}
            texts={position}
            onChange={(position) => onChange({ ...draft, position })}
          />
        </div>
      )}
      <Velocity draft={draft} site={site} />
    </>
  );
}

function Numbers({
  labels,
  texts,
  onChange,
}: {
  labels: Triple;
  texts: Triple;
  onChange(texts: Triple): void;
}): ReactElement {
  return (
    <Group grow gap="xs">
      {labels.map((label, rank) => (
        <TextInput
          key={label}
          size="xs"
          label={label}
          value={texts[rank]}
          onChange={({ target }) => {
            const [a, b, c] = texts.with(rank, target.value);
            onChange([a, b, c]);
          }}
        />
      ))}
    </Group>
  );
}

function Velocity({ draft, site }: Omit<Props, 'onChange'>): ReactElement | null {
  const corrections = correctionsIn(draft);
  if (typeof corrections === 'string') return null;
  const { plate, eulerPole, position } = corrections;
  const motion = plate ?? eulerPole;
  const place = position ?? site;
  if (!motion || !place) return null;
  const [north, east] = plateVelocityMmPerYear(motion, toGeocentric(place));
  return (
    <Text size="xs" role="status">
      At {place.station} the plate moves {north.toFixed(1)} mm/yr north and {east.toFixed(1)} mm/yr east.
    </Text>
  );
}
