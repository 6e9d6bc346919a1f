import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useRef,
} from 'react';
import type { Point } from './map/viewport';

/** A press that strays less than this is a click. */
const CLICK_PIXELS = 4;
const KEY_PIXELS = 60;
/** So many pixels of the wheel double the span. */
const DOUBLING_PIXELS = 300;
export const ZOOM_STEP = 1.5;

export interface Steering {
  pan(by: Point): void;
  /** Multiplies the span. */
  zoom(factor: number, about?: Point): void;
  reset(): void;
}

interface Props {
  readonly label: string;
  readonly steering: Steering;
  /** Null when the pointer leaves or drags. */
  onPoint(point: Point | null): void;
  onClick?(point: Point): void;
  /** A double click, or with no point the Enter key. */
  onOpen(point?: Point): void;
  readonly children?: ReactNode;
}

/** A surface that pans by dragging and the arrow keys, zooms by the wheel, + and −, and is reset by Home. */
export function Steerable({ label, steering, onPoint, onClick, onOpen, children }: Props): ReactElement {
  const press = useRef<{ last: Point; isDrag: boolean } | null>(null);
  const pointOf = ({ currentTarget, clientX, clientY }: MouseEvent): Point => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const keys: Record<string, () => void> = {
    ArrowLeft: () => steering.pan([KEY_PIXELS, 0]),
    ArrowRight: () => steering.pan([-KEY_PIXELS, 0]),
    ArrowUp: () => steering.pan([0, KEY_PIXELS]),
    ArrowDown: () => steering.pan([0, -KEY_PIXELS]),
    '+': () => steering.zoom(1 / ZOOM_STEP),
    '=': () => steering.zoom(1 / ZOOM_STEP),
    '-': () => steering.zoom(ZOOM_STEP),
    Home: steering.reset,
    Enter: () => onOpen(),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  const onPointerMove = (event: PointerEvent): void => {
    const point = pointOf(event);
    const last = press.current?.last ?? point;
    const by: Point = [point[0] - last[0], point[1] - last[1]];
    const isDrag = press.current?.isDrag || Math.hypot(...by) >= CLICK_PIXELS;
    onPoint(isDrag ? null : point);
    if (!isDrag) return;
    press.current = { last: point, isDrag };
    steering.pan(by);
  };
  return (
    <div
      className="steerable"
      role="application"
      aria-label={`${label}. Arrow keys pan, plus and minus zoom, Home shows all.`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it is steered by keys
      tabIndex={0}
      onKeyDown={onKeyDown}
      onWheel={(event) => steering.zoom(2 ** (event.deltaY / DOUBLING_PIXELS), pointOf(event))}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        press.current = { last: pointOf(event), isDrag: false };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={() => press.current?.isDrag === false && onClick?.(press.current.last)}
      onLostPointerCapture={() => {
        press.current = null;
      }}
      onPointerLeave={() => onPoint(null)}
      onDoubleClick={(event) => onOpen(pointOf(event))}
    >
      {children}
    </div>
  );
}
