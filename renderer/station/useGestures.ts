// What the pointer does on the chart.
import { type DOMAttributes, type MouseEvent, useRef, useState } from 'react';
import type { ChartLayout } from '../../shared/chart/chart-layout';
import { moved, type Span } from '../../shared/chart/span';
import { goTo, showSpan, usePlayhead } from '../replay/playhead';
import { leaveOutBetween, type Movable, putStep } from './edits';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;
/** The wheel doubles the span in this many pixels. */
const WHEEL_PIXELS = 400;
const LINE_PIXELS = 30;

/** A step being moved, or a range being chosen. */
export interface Drag {
  readonly kind: 'step' | 'range';
  readonly fromMs: number;
  readonly toMs: number;
}

interface Press {
  readonly x: number;
  readonly epochMs: number;
  readonly span: Span;
  readonly step: Movable | undefined;
  readonly isRange: boolean;
  hasMoved: boolean;
}

interface Gestures {
  readonly handlers: DOMAttributes<HTMLElement>;
  readonly drag: Drag | null;
}

/** The handle of a step carries its rank in `steps` as `data-step`. */
export function useGestures(
  layout: ChartLayout,
  steps: readonly Movable[],
  onPoint: (epochMs: number | null) => void,
): Gestures {
  const press = useRef<Press | null>(null);
  const [drag, setDrag] = useState<Drag | null>(null);
  const xOf = ({ clientX, currentTarget }: MouseEvent<HTMLElement>): number =>
    clientX - currentTarget.getBoundingClientRect().left;
  const epochOf = (event: MouseEvent<HTMLElement>): number =>
    layout.epochAt(Math.max(layout.left, Math.min(xOf(event), layout.right)));
  const isOnChart = ({ target }: MouseEvent): boolean => target instanceof HTMLCanvasElement;
  const end = (): void => {
    press.current = null;
    setDrag(null);
  };

  const handlers: DOMAttributes<HTMLElement> = {
    onPointerDown(event) {
      const step = event.target instanceof SVGElement ? steps[Number(event.target.dataset.step)] : undefined;
      if (event.button !== 0 || !(step || isOnChart(event))) return;
      const { span } = usePlayhead.getState();
      press.current = { x: xOf(event), epochMs: epochOf(event), span, step, isRange: event.shiftKey, hasMoved: false };
    },
    onPointerMove(event) {
      onPoint(epochOf(event));
      const pressed = press.current;
      if (!pressed || (!pressed.hasMoved && Math.abs(xOf(event) - pressed.x) < DRAG_PIXELS)) return;
      pressed.hasMoved = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      const shift = (pressed.x - xOf(event)) / (layout.right - layout.left);
      if (pressed.step || pressed.isRange)
        setDrag({ kind: pressed.step ? 'step' : 'range', fromMs: pressed.epochMs, toMs: epochOf(event) });
      else showSpan(moved(usePlayhead.getState().entry, pressed.span, 1, shift));
    },
    onPointerUp(event) {
      const pressed = press.current;
      end();
      if (!pressed) return;
      if (!pressed.hasMoved) goTo(pressed.step ? Date.parse(pressed.step.onset) : pressed.epochMs);
      else if (pressed.step) putStep(epochOf(event), pressed.step);
      else if (pressed.isRange) leaveOutBetween(pressed.epochMs, epochOf(event));
    },
    onPointerCancel: end,
    onPointerLeave() {
      onPoint(null);
      if (!press.current?.hasMoved) end();
    },
    onDoubleClick(event) {
      if (isOnChart(event)) putStep(epochOf(event));
    },
    onWheel(event) {
      const { entry, span } = usePlayhead.getState();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : LINE_PIXELS);
      // The drawing may be a span behind.
      const share = (xOf(event) - layout.left) / (layout.right - layout.left);
      const shift = event.deltaX / (layout.right - layout.left);
      showSpan(
        moved(entry, span, 2 ** (pixels / WHEEL_PIXELS), shift, span.fromMs + share * (span.toMs - span.fromMs)),
      );
    },
  };
  return { handlers, drag };
}
