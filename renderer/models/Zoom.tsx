import { Button, RangeSlider } from '@mantine/core';
import type { ReactElement } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { type Span, spanAround, wholeSpan } from '../../shared/chart/span';
import { timeText } from '../../shared/wording';

const NOTCHES = 200;

interface Props {
  readonly station: StationEntry;
  readonly span: Span;
  onSpan(span: Span): void;
}

/** Sets the span of all the panels at once. */
export function Zoom({ station, span, onSpan }: Props): ReactElement {
  const whole = wholeSpan(station);
  const notchMs = (whole.toMs - whole.fromMs) / NOTCHES;
  const epochAt = (notch: number): number => Math.round(whole.fromMs + notch * notchMs);
  const notchOf = (epochMs: number): number => Math.round((epochMs - whole.fromMs) / notchMs);
  return (
    <>
      <RangeSlider
        w={150}
        size="sm"
        max={NOTCHES}
        minRange={1}
        thumbFromLabel="Shown from"
        thumbToLabel="Shown to"
        label={(notch) => timeText(epochAt(notch)).slice(0, 10)}
        value={[notchOf(span.fromMs), notchOf(span.toMs)]}
        onChange={([from, to]) => onSpan(spanAround(station, epochAt((from + to) / 2), (to - from) * notchMs))}
      />
      <Button size="compact-xs" variant="default" onClick={() => onSpan(whole)}>
        Whole series
      </Button>
    </>
  );
}
