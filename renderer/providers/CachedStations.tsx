import { Anchor, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { isSameStation } from '../../shared/engines/station-id';
import { agoText } from '../../shared/providers/age';
import { timeText } from '../../shared/wording';
import { useCall } from '../common/useCall';

interface Props {
  readonly provider: string;
  /** Those that are typed. */
  readonly codes: readonly string[];
  readonly revision: number;
  onPick(code: string): void;
}

/** The typed stations first, and then the others that this provider's cache has. */
export function CachedStations({ provider, codes, revision, onPick }: Props): ReactElement | null {
  const cached = useCall('providers.cached', { provider }, false, revision).value;
  if (!cached) return null;
  const others = cached.filter(({ code }) => !codes.some((typed) => isSameStation(typed, code)));
  const rows = [
    ...codes.map((code) => ({ code, isTyped: true, copy: cached.find((one) => isSameStation(one.code, code)) })),
    ...others.map((copy) => ({ code: copy.code, isTyped: false, copy })),
  ];
  if (rows.length === 0) {
    return (
      <Text size="xs" c="dimmed">
        Nothing from this provider is cached. It is contacted only upon Open or Refresh.
      </Text>
    );
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and so must take the keys.
    <section className="cached-stations" aria-label="Cache" tabIndex={0}>
      <table aria-label="Cached stations">
        <thead>
          <tr>
            <th>Station</th>
            <th>Fetched</th>
            <th>Last epoch</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ code, isTyped, copy }) => (
            <tr key={code}>
              <td>
                {isTyped ? (
                  <b>{code}</b>
                ) : (
                  <Anchor
                    component="button"
                    type="button"
                    inherit
                    title="Add to the codes"
                    onClick={() => onPick(code)}
                  >
                    {code}
                  </Anchor>
                )}
              </td>
              <td>{copy ? agoText(copy.ageMs) : 'not yet'}</td>
              <td>{copy && timeText(copy.lastEpochMs).slice(0, 10)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
