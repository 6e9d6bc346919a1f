import { useEffect, useRef, useState } from 'react';
import type { Method, Request, Response } from '../../shared/api';
import { Cancelled, messageOf } from '../../shared/errors';
import { call } from '../bridge';
import { useWorkspace } from '../store';

export interface Asked<T> {
  /** The last answer that arrived. While the state is not `done`, it answers an earlier question. */
  readonly value: T | undefined;
  readonly state: 'working' | 'done' | 'stopped';
  /** Why it stopped; null when it was cancelled. */
  readonly error: string | null;
  retry(): void;
}

interface Outcome<T> {
  readonly question: string;
  readonly value: T | undefined;
  readonly stopped: { readonly error: string | null } | null;
}

/**
 * Asks the service, and again whenever the request or the results change. A null request asks nothing.
 * With `oneAtATime`, a request that changes quickly is asked only when the answer before has come.
 * A new `revision` asks the same again.
 */
export function useCall<M extends Method>(
  method: M,
  request: Request<M> | null,
  oneAtATime = false,
  revision = 0,
): Asked<Response<M>> {
  const fitting = useWorkspace((workspace) => workspace.fitting);
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome<Response<M>>>({ question: '', value: undefined, stopped: null });
  const question = JSON.stringify([method, request, fitting, attempt, revision]);
  const pending = useRef<string | null>(null);

  useEffect(() => {
    if (request === null) pending.current = null;
    const isWaiting = pending.current !== null && (oneAtATime || pending.current === question);
    if (request === null || isWaiting || outcome.question === question) return;
    pending.current = question;
    const settle = (part: Partial<Outcome<Response<M>>>): void => {
      if (pending.current !== question) return;
      pending.current = null;
      setOutcome((last) => ({ ...last, question, stopped: null, ...part }));
    };
    call(method, request).then(
      (value) => settle({ value }),
      (error) => settle({ stopped: { error: error instanceof Cancelled ? null : messageOf(error) } }),
    );
  });

  const isAnswered = outcome.question === question;
  return {
    value: request === null ? undefined : outcome.value,
    state: request !== null && !isAnswered ? 'working' : isAnswered && outcome.stopped ? 'stopped' : 'done',
    error: isAnswered ? (outcome.stopped?.error ?? null) : null,
    retry: () => setAttempt(attempt + 1),
  };
}
