import { useEffect, useState } from 'react';
import { fail } from '../../store';
import { type Detail, loadOutlines, type Outline } from './outlines';

const NONE: readonly Outline[] = [];

/** Until the outlines of this detail have come, those that were shown before. */
export function useOutlines(detail: Detail): readonly Outline[] {
  const [outlines, setOutlines] = useState(NONE);
  useEffect(() => {
    let isWanted = true;
    loadOutlines(detail).then((loaded) => isWanted && setOutlines(loaded), fail);
    return () => {
      isWanted = false;
    };
  }, [detail]);
  return outlines;
}
