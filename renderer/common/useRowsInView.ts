import { useElementSize, useMergedRef } from '@mantine/hooks';
import { type Ref, type UIEvent, useEffect, useRef, useState } from 'react';

const SPARE_ROWS = 12;

interface RowsInView {
  /** For the element that scrolls. */
  readonly scroller: { readonly ref: Ref<HTMLDivElement>; onScroll(event: UIEvent): void };
  readonly start: number;
  readonly end: number;
}

/** Which of many rows of one height need drawing. The chosen row is scrolled into view, below a heading if any. */
export function useRowsInView(rows: number, rowPixels: number, chosen: number, headingPixels = 0): RowsInView {
  const element = useRef<HTMLDivElement>(null);
  const { ref, height } = useElementSize<HTMLDivElement>();
  const [topRow, setTopRow] = useState(0);
  useEffect(() => {
    const box = element.current;
    if (!box || chosen < 0) return;
    const least = (chosen + 1) * rowPixels + headingPixels - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, least), chosen * rowPixels);
  }, [chosen, rowPixels, headingPixels]);
  const length = Math.ceil(height / rowPixels) + 2 * SPARE_ROWS;
  const start = Math.max(Math.min(topRow - SPARE_ROWS, rows - length), 0);
  return {
    scroller: {
      ref: useMergedRef(element, ref),
      onScroll: ({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / rowPixels)),
    },
    start,
    end: Math.min(start + length, rows),
  };
}
