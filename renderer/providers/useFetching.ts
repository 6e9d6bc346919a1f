import { useEffect, useRef, useState } from 'react';
import type { Request } from '../../shared/api';
import type { FetchOutcome } from '../../shared/calls/providers';
import { Cancelled, messageOf } from '../../shared/errors';
import { call } from '../bridge';
import { act } from '../store';

interface Fetching {
  readonly isBusy: boolean;
  readonly outcome: FetchOutcome | null;
  /** How many fetches have ended, each of which may have changed the cache. */
  readonly rounds: number;
  /** Null if it is cancelled. */
  fetch(order: Request<'providers.fetch'>): Promise<FetchOutcome | null>;
  cancel(): void;
  forget(): void;
}

/** A fetch is cancelled when its dialog closes. */
export function useFetching(): Fetching {
  const [state, setState] = useState({ isBusy: false, outcome: null as FetchOutcome | null, rounds: 0 });
  const isWanted = useRef(false);
  const { current: cancel } = useRef((): void => {
    if (isWanted.current) void act('jobs.cancel', {});
    isWanted.current = false;
  });
  useEffect(() => cancel, [cancel]);

  const fetch: Fetching['fetch'] = async (order) => {
    isWanted.current = true;
    setState((last) => ({ ...last, isBusy: true, outcome: null }));
    const answer = await call('providers.fetch', order).catch((error) =>
      error instanceof Cancelled ? null : { codes: [], problems: [messageOf(error)], warnings: [] },
    );
    const outcome = isWanted.current ? answer : null;
    isWanted.current = false;
    setState(({ rounds }) => ({ isBusy: false, outcome, rounds: rounds + 1 }));
    return outcome;
  };
  return { ...state, fetch, cancel, forget: () => setState((last) => ({ ...last, outcome: null })) };
}
