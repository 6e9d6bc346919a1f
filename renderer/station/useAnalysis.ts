import { useEffect, useState } from 'react';
import type { Chart } from '../../shared/api';
import type { DetectionOptions } from '../../shared/detection/options';
import type { StationResult } from '../../shared/detection/result';
import { call } from '../bridge';
import { fail } from '../store';
import type { Span } from './span';

/** While the span is being dragged, only its resting places are fetched. */
const REST_MS = 60;

interface Analysis {
  /** The last that arrived. A result and its chart are replaced together. */
  readonly shown: { readonly result: StationResult; readonly chart: Chart } | null;
  readonly state: 'working' | 'done' | 'stopped';
  retry(): void;
}

export function useAnalysis(station: string, options: DetectionOptions, span: Span, removeTrend: boolean): Analysis {
  const [attempt, setAttempt] = useState(0);
  const [analysed, setAnalysed] = useState<{ options: DetectionOptions; result: StationResult | null } | null>(null);
  const [shown, setShown] = useState<Analysis['shown']>(null);
  const current = analysed?.options === options ? analysed : null;
  const result = current?.result;

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt asks the same question again
  useEffect(() => {
    let isWanted = true;
    setAnalysed(null);
    call('station.analyse', { station, options })
      .catch((error) => (isWanted ? fail(error) : undefined))
      .then((answer) => isWanted && setAnalysed({ options, result: answer ?? null }));
    return () => {
      isWanted = false;
    };
  }, [station, options, attempt]);

  useEffect(() => {
    if (!result) return undefined;
    let isWanted = true;
    const timer = setTimeout(() => {
      call('station.chart', { station, options, ...span, removeTrend }).then(
        (chart) => isWanted && chart && setShown({ result, chart }),
        (error) => isWanted && fail(error),
      );
    }, REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [station, options, result, span, removeTrend]);

  const state = result === null ? 'stopped' : result && shown?.result === result ? 'done' : 'working';
  return { shown, state, retry: () => setAttempt(attempt + 1) };
}
