import { Button } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { StationEvent } from '../../shared/detection/result';
import { messageOf } from '../../shared/errors';
import { timeText } from '../../shared/wording';
import { SmallButton } from '../common/SmallButton';
import { display, useDisplay } from '../station/display';
import { useMoment } from './Moment';
import { goToEvent, goToTyped, playOrPause, SPEEDS, seek, stepBy, usePlayhead } from './playhead';
import './replay.css';

export const GO_TO_ID = 'go-to-date';

const SYMBOLS = {
  lastEvent: 'M1 1h1.5v8H1zM9 1v8L3 5z',
  back: 'M6.5 1l1 1-3 3 3 3-1 1-4-4z',
  play: 'M2 .5v9L9.5 5z',
  pause: 'M1.5 1H4v8H1.5zM6 1h2.5v8H6z',
};

function Sign({ path, isMirrored }: { path: string; isMirrored?: boolean }): ReactElement {
  return (
    <svg width={11} height={11} viewBox="0 0 10 10" aria-hidden="true">
      <path d={path} fill="currentColor" transform={isMirrored ? 'matrix(-1 0 0 1 10 0)' : undefined} />
    </svg>
  );
}

export function Transport({ events }: { events: readonly StationEvent[] }): ReactElement {
  const isPlaying = usePlayhead((state) => state.isPlaying);
  const epochsPerSecond = useDisplay((state) => state.epochsPerSecond);
  const hasNone = events.length === 0;
  return (
    <div className="transport">
      <Button.Group>
        <SmallButton name="Previous event" keys="[" disabled={hasNone} onClick={() => goToEvent(events, -1)}>
          <Sign path={SYMBOLS.lastEvent} />
        </SmallButton>
        <SmallButton name="Step back" keys="←" onClick={() => stepBy(-1)}>
          <Sign path={SYMBOLS.back} />
        </SmallButton>
        <SmallButton name={isPlaying ? 'Pause' : 'Play'} keys="Space" onClick={playOrPause}>
          <Sign path={isPlaying ? SYMBOLS.pause : SYMBOLS.play} />
        </SmallButton>
        <SmallButton name="Step forward" keys="→" onClick={() => stepBy(1)}>
          <Sign path={SYMBOLS.back} isMirrored />
        </SmallButton>
        <SmallButton name="Next event" keys="]" disabled={hasNone} onClick={() => goToEvent(events, 1)}>
          <Sign path={SYMBOLS.lastEvent} isMirrored />
        </SmallButton>
      </Button.Group>
      <select
        className="plain-field"
        aria-label="Speed"
        title="Epochs a second. Keys: , and ."
        value={epochsPerSecond}
        onChange={({ target }) => display({ epochsPerSecond: Number(target.value) })}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}/s
          </option>
        ))}
      </select>
      <EpochSlider />
      <GoTo />
    </div>
  );
}

function EpochSlider(): ReactElement {
  const index = usePlayhead((state) => state.index);
  const last = usePlayhead((state) => state.entry.epochs - 1);
  const moment = useMoment();
  return (
    <>
      <input
        type="range"
        aria-label="Epoch"
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={index}
        aria-valuetext={moment && `${timeText(moment.epochMs)} UTC`}
        min={0}
        max={last}
        value={index}
        onChange={({ target }) => seek(target.valueAsNumber)}
      />
      <b className="now">{moment && timeText(moment.epochMs)}</b>
    </>
  );
}

function GoTo(): ReactElement {
  const [text, setText] = useState('');
  const go = (field: HTMLInputElement): void => {
    goToTyped(text).then(
      () => {
        setText('');
        // The keys of the replay work again at once.
        field.blur();
      },
      (error) => {
        field.setCustomValidity(messageOf(error));
        field.reportValidity();
      },
    );
  };
  return (
    <input
      id={GO_TO_ID}
      className="plain-field"
      aria-label="Go to date"
      title="In UTC. Key: G"
      placeholder="Go to date"
      maxLength={100}
      value={text}
      onChange={({ target }) => {
        target.setCustomValidity('');
        setText(target.value);
      }}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter') go(currentTarget);
        if (key === 'Escape') currentTarget.blur();
      }}
    />
  );
}
