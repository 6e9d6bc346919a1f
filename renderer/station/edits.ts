// Steps and ranges that a person puts on the chart. They go into the notebook, and never into the data.
import { toIso } from '../../shared/geodesy/time';
import type { Entry, GivenStep } from '../../shared/notebook/entries';
import { entriesOf } from '../../shared/notebook/select';
import { call } from '../bridge';
import { usePlayhead } from '../replay/playhead';
import { act, fail, useShared } from '../store';

/** A step as the chart offers it to be moved: a given one, or one that the detector found. */
export type Movable = Pick<GivenStep, 'onset' | 'movedFrom'> & { readonly id?: string };

type Place = (time: number, offset?: number) => Promise<{ index: number; epochMs: number }>;

/** Stores the entry that `make` works out from the series' own epochs. */
function edit(make: (station: string, place: Place) => Promise<Entry | null>): void {
  const { subject } = usePlayhead.getState();
  make(subject.station, (time, offset) => call('replay.locate', { ...subject, time, offset })).then(
    (entry) => entry && act('notebook.put', { entry }),
    fail,
  );
}

/** The playhead's time may be a moment behind its index, so count from the first epoch. */
function atPlayhead(use: (epochMs: number) => void): void {
  const { subject, entry, index } = usePlayhead.getState();
  call('replay.locate', { ...subject, time: entry.firstMs, offset: index }).then(({ epochMs }) => use(epochMs), fail);
}

/** Puts a step at the epoch nearest a time, or `offset` epochs from it. With `moved`, that step goes there. */
export function putStep(epochMs: number, moved?: Movable, offset = 0): void {
  edit(async (station, place) => {
    const placed = await place(epochMs, offset);
    if (placed.index === 0) throw new Error('a step needs an epoch before it');
    const onset = toIso(placed.epochMs);
    const given = entriesOf(useShared.getState().workspace?.notebook.entries ?? [], 'step', station);
    if (given.some((step) => step.onset === onset)) return null;
    const movedFrom = moved?.id ? moved.movedFrom : moved?.onset;
    return { type: 'step', id: moved?.id ?? crypto.randomUUID(), station, onset, ...(movedFrom && { movedFrom }) };
  });
}

export function leaveOutBetween(oneMs: number, otherMs: number): void {
  edit(async (station, place) => {
    const ends = await Promise.all(
      [Math.min(oneMs, otherMs), Math.max(oneMs, otherMs)].map((epochMs) => place(epochMs)),
    );
    const [from, to] = ends.map(({ epochMs }) => toIso(epochMs));
    return { type: 'exclusion', id: crypto.randomUUID(), station, from, to };
  });
}

export function addStepHere(): void {
  atPlayhead(putStep);
}

/** The first call begins a range at the playhead, and the second leaves it out. */
export function markRangeHere(): void {
  atPlayhead((epochMs) => {
    const { rangeFromMs } = usePlayhead.getState();
    usePlayhead.setState({ rangeFromMs: rangeFromMs === null ? epochMs : null });
    if (rangeFromMs !== null) leaveOutBetween(rangeFromMs, epochMs);
  });
}
