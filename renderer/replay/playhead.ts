// Where the Station view is in its series: the epoch, and the span in view.
import { create } from 'zustand';
import type { Subject } from '../../shared/calls/station';
import type { StationEntry } from '../../shared/calls/workspace';
import { moved, type Span, spanAround, wholeSpan } from '../../shared/chart/span';
import type { StationEvent } from '../../shared/detection/result';
import { call } from '../bridge';
import { display, useDisplay } from '../station/display';
import { fail } from '../store';

export const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 10_000];
/** The share of the view that Page Up and Page Down move by. */
const PAGE_SHARE = 0.1;

interface Playhead {
  /** Tells one series from another, across openings. */
  readonly key: string;
  readonly opening: number;
  readonly subject: Subject;
  readonly entry: StationEntry;
  readonly index: number;
  /** Of the last index whose time is known. */
  readonly epochMs: number;
  readonly span: Span;
  readonly isPlaying: boolean;
  /** Where a range to leave out has been begun. */
  readonly rangeFromMs: number | null;
}

/** Empty until `enter`, before which nothing that reads it is shown. */
export const usePlayhead = create<Playhead>(() => ({ key: '' }) as Playhead);
const { getState: playhead, setState: set } = usePlayhead;

/** Takes up a series. Another of the same network opens at the same moment and span, so that they can be compared. */
export function enter(key: string, opening: number, subject: Subject, entry: StationEntry): void {
  const last = playhead();
  if (last.key === key) return;
  const end = { index: entry.epochs - 1, epochMs: entry.lastMs, span: wholeSpan(entry) };
  set({ key, opening, subject, entry, ...end, isPlaying: false, rangeFromMs: null });
  if (last.opening !== opening) return;
  const { fromMs, toMs } = last.span;
  const wasZoomed = fromMs > last.entry.firstMs || toMs < last.entry.lastMs;
  if (wasZoomed && fromMs < entry.lastMs && toMs > entry.firstMs)
    showSpan(spanAround(entry, (fromMs + toMs) / 2, toMs - fromMs));
  if (last.index < last.entry.epochs - 1) goTo(last.epochMs);
}

export function showSpan(span: Span): void {
  set({ span });
}

/** Scales the view, and shifts it by a share of its width. The epoch keeps its place if it is in view. */
export function moveView(scale: number, shift = 0): void {
  const { entry, span, epochMs } = playhead();
  const isInView = epochMs >= span.fromMs && epochMs <= span.toMs;
  showSpan(moved(entry, span, scale, shift, isInView ? epochMs : undefined));
}

export function showWholeSeries(): void {
  showSpan(wholeSpan(playhead().entry));
}

export function seek(index: number): void {
  set({ index: Math.max(0, Math.min(index, playhead().entry.epochs - 1)), isPlaying: false });
}

export function stepBy(epochs: number): void {
  seek(playhead().index + epochs);
}

export function pageBy(pages: number): void {
  const { span, entry } = playhead();
  stepBy(pages * Math.ceil((PAGE_SHARE * (span.toMs - span.fromMs)) / entry.intervalMs));
}

let lastAsked = 0;

/** Goes to the epoch nearest a time. Rejects if typed text is no time. */
export async function goToTyped(time: number | string): Promise<void> {
  const { key, subject } = playhead();
  const asked = ++lastAsked;
  const found = await call('replay.locate', { ...subject, time });
  if (asked === lastAsked && key === playhead().key) set({ ...found, isPlaying: false });
}

export function goTo(epochMs: number): void {
  // A second key press must not wait for the answer to the first.
  set({ epochMs });
  goToTyped(epochMs).catch(fail);
}

export function zoomTo(epochMs: number): void {
  showSpan(spanAround(playhead().entry, epochMs));
  goTo(epochMs);
}

/** To the next or last onset or alarm. */
export function goToEvent(events: readonly StationEvent[], direction: 1 | -1): void {
  const { epochMs, entry } = playhead();
  const aheadMs = events
    .flatMap(({ onset, alarm }) => (alarm ? [onset, alarm.at] : [onset]))
    .map((time) => direction * (Date.parse(time) - epochMs))
    .filter((ms) => ms > entry.intervalMs / 2);
  if (aheadMs.length > 0) goTo(epochMs + direction * aheadMs.reduce((a, b) => Math.min(a, b)));
}

/** Notes the time of the epoch that is now shown, and brings it into view if the playhead has moved. */
export function arrive(epochMs: number, hasMoved: boolean): void {
  const { entry, span, isPlaying } = playhead();
  set({ epochMs });
  if (!hasMoved || (epochMs >= span.fromMs && epochMs <= span.toMs)) return;
  const widthMs = span.toMs - span.fromMs;
  showSpan(spanAround(entry, epochMs + (isPlaying ? 0.4 * widthMs : 0), widthMs));
}

/** At the last epoch it starts again from the first. */
export function playOrPause(): void {
  const { isPlaying, index, entry } = playhead();
  set({ isPlaying: !isPlaying, index: !isPlaying && index === entry.epochs - 1 ? 0 : index });
}

export function changeSpeed(steps: number): void {
  const { epochsPerSecond } = useDisplay.getState();
  display({ epochsPerSecond: SPEEDS[SPEEDS.indexOf(epochsPerSecond) + steps] ?? epochsPerSecond });
}
