// Changes of reference frame, inside a file or between two.
import type { ProcessingChange, Series } from '../series';

/** Realisations of the ITRS, which agree within centimetres and do not drift apart as a plate-fixed frame does. */
const GLOBAL_FRAME = /^(IG[SBCR]|ITRF?)[ _-]?\d{2,4}$/i;
const FRAME_CHANGE = /^frame: (.*) → /;

export function frameChange(epochMs: number, from: string, to: string): ProcessingChange {
  return { epochMs, cause: `frame: ${from} → ${to}` };
}

export function isSameFrame(a: string | null, b: string | null): boolean {
  return a?.toUpperCase() === b?.toUpperCase();
}

export function isGlobalFrame(frame: string | null): boolean {
  return GLOBAL_FRAME.test(frame ?? '');
}

/** A series' `referenceFrame` is that of its last epoch; this is that of its first. */
export function firstFrame({ processingChanges = [], referenceFrame }: Series): string | null {
  return processingChanges.map(({ cause }) => FRAME_CHANGE.exec(cause)?.[1]).find(Boolean) ?? referenceFrame;
}
