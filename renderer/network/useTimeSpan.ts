import { useMemo } from 'react';
import { moved, type Span, wholeSpan } from '../../shared/chart/span';
import { networkEntry } from '../../shared/overview/status';
import { timeText } from '../../shared/wording';
import { useWorkspace } from '../store';
import type { Action } from './ButtonRow';
import { choose, useChoices } from './choices';

export interface TimeSpan {
  readonly span: Span;
  /** Such as "from 2024-03-01 00:30 to 2024-04-29 23:30 UTC". */
  readonly text: string;
  readonly actions: readonly Action[];
  /** Scales the width, and shifts by a share of the old width. */
  move(scale: number, shift: number): void;
  reset(): void;
}

export const minuteText = (epochMs: number): string => timeText(Math.round(epochMs)).slice(0, 16);

export function useTimeSpan(): TimeSpan {
  const stations = useWorkspace((workspace) => workspace.stations);
  const network = useMemo(() => networkEntry(stations), [stations]);
  const whole = useMemo(() => wholeSpan(network), [network]);
  const span = useChoices((choices) => choices.span) ?? whole;
  const move = (scale: number, shift: number): void =>
    choose((choices) => ({ span: moved(network, choices.span ?? whole, scale, shift) }));
  const reset = (): void => choose({ span: null });
  const actions = [
    { name: 'Earlier', symbol: '‹', act: () => move(1, -0.4) },
    { name: 'Later', symbol: '›', act: () => move(1, 0.4) },
    { name: 'Zoom in', symbol: '+', act: () => move(0.5, 0) },
    { name: 'Zoom out', symbol: '−', act: () => move(2, 0) },
    { name: 'All the time', symbol: 'All', act: reset },
  ];
  return { span, text: `from ${minuteText(span.fromMs)} to ${minuteText(span.toMs)} UTC`, actions, move, reset };
}
