import { create } from 'zustand';
import type { Model } from '../../shared/filter/models';
import {
  BUILT_IN,
  type Candidate,
  defaultNames,
  freeName,
  MOST_CANDIDATES,
  savedCandidates,
} from '../../shared/models/candidates';
import { useShared, useWorkspace } from '../store';

/** A saved model has an id. */
export type Offered = Candidate & { readonly id?: string };

interface Memory {
  /** The ticks that a person has set or cleared. */
  readonly ticks: Readonly<Record<string, boolean>>;
  /** The model that the stations were opened with. If it came from a file, it stays on offer. */
  readonly opened?: Model;
}

const useMemory = create<Memory>(() => ({ ticks: {} }));

useShared.subscribe(({ workspace }, before) => {
  if (workspace?.opening !== before.workspace?.opening)
    useMemory.setState({ ticks: {}, opened: workspace?.options.model });
});

export function tick({ id, name }: Offered, isTicked: boolean): void {
  useMemory.setState(({ ticks }) => ({ ticks: { ...ticks, [id ?? name]: isTicked } }));
}

function holds(model: Model | undefined): (candidate: Candidate) => boolean {
  return (candidate) => JSON.stringify(candidate.model) === JSON.stringify(model);
}

/** The models on offer, the one that the detector runs with, and those that are compared. */
export function useCandidates(): { all: Offered[]; inUse: Offered; compared: Offered[] } {
  const entries = useWorkspace(({ notebook }) => notebook.entries);
  const used = useWorkspace(({ options }) => options.model);
  const { ticks, opened } = useMemory();
  const all: Offered[] = [...BUILT_IN, ...savedCandidates(entries)];
  // The terms in use outlive the saved model that they came from.
  for (const [name, model] of [
    ['from file', opened],
    ['unsaved', used],
  ] as const) {
    if (!all.some(holds(model))) all.push({ name: freeName(name, all), model });
  }
  const defaults = defaultNames(all.slice(BUILT_IN.length));
  return {
    all,
    inUse: all.find(holds(used)) as Offered,
    compared: all.filter(({ id, name }) => ticks[id ?? name] ?? defaults.includes(name)).slice(-MOST_CANDIDATES),
  };
}
