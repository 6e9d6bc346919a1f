import { useWindowEvent } from '@mantine/hooks';
import type { StationEvent } from '../../shared/detection/result';
import {
  changeSpeed,
  goToEvent,
  moveView,
  pageBy,
  playOrPause,
  seek,
  showWholeSeries,
  stepBy,
  usePlayhead,
} from '../replay/playhead';
import { GO_TO_ID } from '../replay/Transport';
import { toggle } from './display';
import { addStepHere, markRangeHere } from './edits';

/** Where every key is the element's own. */
const TYPING = 'input:not([type=range], [type=checkbox]), textarea, select, [role=dialog], [role=menu]';
/** Where the keys that move are. */
const MOVING = '[role=tab], nav, .step-table';
const PRESSED = 'button, summary, [type=checkbox], .step-table';

export function useStationKeys(events: readonly StationEvent[]): void {
  const moves: Record<string, () => void> = {
    ArrowLeft: () => stepBy(-1),
    ArrowRight: () => stepBy(1),
    PageUp: () => pageBy(-1),
    PageDown: () => pageBy(1),
    Home: () => seek(0),
    End: () => seek(Infinity),
  };
  const others: Record<string, () => void> = {
    '[': () => goToEvent(events, -1),
    ']': () => goToEvent(events, 1),
    g: () => document.getElementById(GO_TO_ID)?.focus(),
    ',': () => changeSpeed(-1),
    '.': () => changeSpeed(1),
    '+': () => moveView(0.5),
    '=': () => moveView(0.5),
    '-': () => moveView(2),
    '0': showWholeSeries,
    s: addStepHere,
    x: markRangeHere,
    m: () => toggle('withSmoothed'),
    i: () => toggle('withInspector'),
    escape: () => usePlayhead.setState({ rangeFromMs: null }),
  };
  useWindowEvent('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    const isIn = (selector: string): boolean => target instanceof Element && target.closest(selector) !== null;
    // Many keyboards make brackets with AltGr, which Windows reports as Ctrl and Alt.
    const isChord =
      (ctrlKey || metaKey || (altKey && key !== '[' && key !== ']')) && !event.getModifierState('AltGraph');
    if (isChord || defaultPrevented || isIn(TYPING)) return;
    const action =
      key === ' '
        ? !isIn(PRESSED) && playOrPause
        : key in moves
          ? !isIn(MOVING) && moves[key]
          : others[key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  });
}
