import { type ReactElement, useState } from 'react';
import type { ChannelState } from '../../shared/alerts/outbox-state';
import { count } from '../../shared/wording';
import { SmallButton } from '../common/SmallButton';
import { act } from '../store';
import { useMonitorCall } from './monitor-state';
import { clockText } from './words';

export function Outbox(): ReactElement {
  const { value: channels, error } = useMonitorCall('outbox.state', {});
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="outbox" aria-label="Outbox" tabIndex={0}>
      <h2>Outbox</h2>
      {error !== null && <p role="alert">{error}</p>}
      {channels?.length === 0 && <p className="dimmed">Nobody is sent alerts. Add a receiver under Set-up.</p>}
      <ul>
        {channels?.map((channel) => (
          <Channel key={channel.id} channel={channel} />
        ))}
      </ul>
    </section>
  );
}

function Channel({ channel }: { channel: ChannelState }): ReactElement {
  const { id, label, isConfigured, delivered, lastDeliveredMs, waiting, refused, problem, attempts } = channel;
  const [isAsking, setAsking] = useState(false);
  const undelivered = waiting + refused;
  const counts = [waiting > 0 && `${waiting} waiting`, refused > 0 && `${refused} refused`, `${delivered} delivered`];
  return (
    <li data-level={problem === null ? undefined : 'warning'}>
      <h3>
        {label}
        {!isConfigured && ' (no longer in the set-up)'}
      </h3>
      <p className="dimmed">
        {counts.filter(Boolean).join(', ')}
        {lastDeliveredMs !== null && `, the last at ${clockText(lastDeliveredMs)}`}
      </p>
      {problem !== null && (
        <p>
          Failed {count(attempts, 'time')}: {problem}
        </p>
      )}
      {problem !== null && channel.nextAttemptMs !== null && (
        <p className="dimmed">Next attempt {clockText(channel.nextAttemptMs)}</p>
      )}
      {undelivered > 0 && (
        <div className="buttons">
          {isConfigured && <SmallButton onClick={() => act('outbox.retry', { channel: id })}>Retry now</SmallButton>}
          <SmallButton onClick={() => setAsking(!isAsking)}>{isAsking ? 'Keep' : 'Discard…'}</SmallButton>
          {isAsking && (
            <SmallButton onClick={() => act('outbox.discard', { channel: id }).then(() => setAsking(false))}>
              Discard {count(undelivered, 'message')} for good
            </SmallButton>
          )}
        </div>
      )}
    </li>
  );
}
