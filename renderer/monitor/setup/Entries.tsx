import { type ReactElement, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { SmallButton } from '../../common/SmallButton';
import { changeSetting, useSetting } from './draft';
import { Faults } from './fields';
import { listOf, type Path } from './tree';

interface Props {
  readonly setting: 'sources' | 'alerts';
  /** Such as "Source". */
  readonly noun: string;
  readonly isOrdered?: boolean;
  /** New entries, by the label of the button that adds one. */
  readonly fresh: Readonly<Record<string, unknown>>;
  children(path: Path): ReactNode;
}

export function Entries({ setting, noun, isOrdered = false, fresh, children }: Props): ReactElement {
  const entries = listOf(useSetting([setting]));
  const list = useRef<HTMLDivElement>(null);
  /** The focus follows the entry, or else goes to the buttons that add one. */
  const change = (changed: unknown[], rank: number, control: string): void => {
    flushSync(() => changeSetting([setting], changed));
    list.current?.children[rank]?.querySelector<HTMLElement>(control)?.focus();
  };
  const move = (rank: number, to: number): void => {
    const moved = entries.map((entry, at) => (at === rank ? entries[to] : at === to ? entries[rank] : entry));
    change(moved, to, 'button:enabled');
  };
  const remove = (rank: number): void =>
    change(
      entries.filter((_, at) => at !== rank),
      entries.length - 1,
      'button',
    );
  return (
    <div ref={list} className="setup-entries">
      {entries.map((_, rank) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: an entry has only its place, and its fields follow the draft
        <fieldset key={rank} aria-label={`${noun} ${rank + 1}`}>
          <div className="buttons">
            <h3>
              {noun} {rank + 1}
            </h3>
            {isOrdered && (
              <>
                <SmallButton name="Try earlier" disabled={rank === 0} onClick={() => move(rank, rank - 1)}>
                  ↑
                </SmallButton>
                <SmallButton
                  name="Try later"
                  disabled={rank === entries.length - 1}
                  onClick={() => move(rank, rank + 1)}
                >
                  ↓
                </SmallButton>
              </>
            )}
            <SmallButton onClick={() => remove(rank)}>Remove</SmallButton>
          </div>
          <Faults path={[setting, rank]} />
          {children([setting, rank])}
        </fieldset>
      ))}
      <div className="buttons">
        {Object.entries(fresh).map(([label, entry]) => (
          <SmallButton
            key={label}
            onClick={() => change([...entries, entry], entries.length, 'input, textarea, select')}
          >
            {label}
          </SmallButton>
        ))}
      </div>
      <Faults path={[setting]} />
    </div>
  );
}
