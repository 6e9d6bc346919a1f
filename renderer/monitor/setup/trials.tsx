import { type ReactElement, type ReactNode, useState } from 'react';
import type { Method, Request, Response } from '../../../shared/api';
import type { Trial } from '../../../shared/calls/monitor-setup';
import { Cancelled, messageOf } from '../../../shared/errors';
import { call } from '../../bridge';
import { SmallButton } from '../../common/SmallButton';

const SIGNS: Record<Trial['status'], string> = { ok: '✓ OK', warning: '! Warning', failed: '✕ Failed' };

interface Props<M extends Method> {
  readonly label: string;
  readonly method: M;
  readonly request: Request<M>;
  show(answer: Response<M>): ReactNode;
}

/** A button that tries what the form holds. Its answer goes as soon as that is changed. */
export function Tester<M extends Method>({ label, method, request, show }: Props<M>): ReactElement {
  const question = JSON.stringify(request);
  const [last, setLast] = useState<{ question: string; answer?: Response<M>; error?: string } | null>(null);
  const present = last?.question === question ? last : null;
  const isWorking = present !== null && present.answer === undefined && present.error === undefined;
  const test = async (): Promise<void> => {
    // A disabled button would lose the focus.
    if (isWorking) return;
    const asked = { question };
    setLast(asked);
    const outcome = await call(method, request).then(
      (answer) => ({ question, answer }),
      (error) => (error instanceof Cancelled ? null : { question, error: messageOf(error) }),
    );
    setLast((now) => (now === asked ? outcome : now));
  };
  return (
    <div className="tester">
      <SmallButton onClick={test}>{label}</SmallButton>
      <div role="status">
        {isWorking && <p className="dimmed">Trying…</p>}
        {present?.error !== undefined && <Verdict status="failed" message={present.error} />}
        {present?.answer !== undefined && show(present.answer)}
      </div>
    </div>
  );
}

export function Verdict({ status, message, children }: Trial & { children?: ReactNode }): ReactElement {
  return (
    <p data-status={status}>
      <b>{SIGNS[status]}:</b> {message} {children}
    </p>
  );
}
