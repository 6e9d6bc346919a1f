import type { ReactElement } from 'react';
import { describeCorrections } from '../../shared/corrections/corrections';
import { count } from '../../shared/wording';
import { ask } from '../shell/asking';
import { useWorkspace } from '../store';
import './corrections.css';

/** Says in the header that what is shown is not the data as read. */
export function CorrectionsBadge(): ReactElement | null {
  const { corrections, subtracted, correctionWarnings: warnings } = useWorkspace((workspace) => workspace);
  const phrases = describeCorrections({ corrections, subtracted });
  if (phrases.length === 0) return null;
  const { plate, eulerPole, average } = corrections;
  const brief = [
    subtracted.length > 0 && 'less a series',
    plate && `${plate}-fixed`,
    eulerPole && 'pole-fixed',
    average,
  ]
    .filter(Boolean)
    .join(', ');
  const full = `Corrections: ${phrases.join(', ')}${warnings.length > 0 ? `; ${count(warnings.length, 'warning')}` : ''}`;
  return (
    <button
      type="button"
      className="corrections-badge"
      data-warned={warnings.length > 0 || undefined}
      title={full}
      aria-label={`Corrections: ${brief}`}
      onClick={() => ask('corrections')}
    >
      {brief}
    </button>
  );
}
