import katex from 'katex';
import 'katex/dist/katex.min.css';
import { type ReactElement, useCallback } from 'react';
import type { Equation as EquationText } from '../../shared/chart/step-stages';

export function Equation({ number, tex }: EquationText): ReactElement {
  // It builds elements, whose styles the content policy allows, where its markup's would be refused.
  const draw = useCallback((element: HTMLElement | null) => void (element && katex.render(tex, element)), [tex]);
  return (
    <span className="equation">
      {number && <span className="dimmed">({number}) </span>}
      <span ref={draw} />
    </span>
  );
}
