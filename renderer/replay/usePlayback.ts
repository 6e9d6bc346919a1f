import { useEffect } from 'react';
import { useDisplay } from '../station/display';
import { usePlayhead } from './playhead';

/** While playing, moves the playhead by the clock. Epochs that cannot be shown in time are passed over. */
export function usePlayback(): void {
  const isPlaying = usePlayhead((state) => state.isPlaying);
  const epochsPerSecond = useDisplay((state) => state.epochsPerSecond);
  useEffect(() => {
    if (!isPlaying) return undefined;
    const { index: start, entry } = usePlayhead.getState();
    const startedMs = performance.now();
    let frame = requestAnimationFrame(function advance() {
      if (!usePlayhead.getState().isPlaying) return;
      const index = Math.min(
        start + Math.floor((epochsPerSecond * (performance.now() - startedMs)) / 1000),
        entry.epochs - 1,
      );
      usePlayhead.setState({ index, isPlaying: index < entry.epochs - 1 });
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, epochsPerSecond]);
  useEffect(() => () => usePlayhead.setState({ isPlaying: false }), []);
}
