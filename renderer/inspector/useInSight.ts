import { type RefCallback, useCallback, useEffect, useState } from 'react';
import { usePlayhead } from '../replay/playhead';

/** The playhead rests when no epoch has come for this long. */
const REST_MS = 60;

/** The value as it was when the playhead last rested. A thousand cells cannot be laid out at each frame. */
export function useAtRest<T>(value: T): T {
  const isPlaying = usePlayhead((state) => state.isPlaying);
  const [atRest, setAtRest] = useState(value);
  useEffect(() => {
    if (isPlaying) return undefined;
    const timer = setTimeout(() => setAtRest(value), REST_MS);
    return () => clearTimeout(timer);
  }, [value, isPlaying]);
  return atRest;
}

/** Whether any of an element is on the screen; until that is known, it counts as such. */
export function useInSight(): [ref: RefCallback<Element>, isInSight: boolean] {
  const [isInSight, setInSight] = useState(true);
  const ref = useCallback((element: Element) => {
    const observer = new IntersectionObserver((changes) => setInSight(changes[changes.length - 1].isIntersecting));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, isInSight];
}
