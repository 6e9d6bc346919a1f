// What a run of sessions comes to: each station's series, and each message once.
import { type Conditions, changedConditions } from '../../../shared/engines/solution';
import { PACKED_LENGTH } from '../../../shared/geodesy/covariance';
import { LocalFrame } from '../../../shared/geodesy/local-frame';
import type { Series } from '../../../shared/series/series';
import { count, timeText } from '../../../shared/wording';
import type { SessionResult } from '../session';

interface Rows {
  readonly frame: LocalFrame;
  readonly epochsMs: number[];
  readonly positionsMm: number[];
  readonly covariancesMm2: number[];
  conditions: Conditions;
}

/** The epochs of the sessions in which each message came. */
type Messages = Map<string, number[]>;

export class Tally {
  private readonly rows = new Map<string, Rows>();
  private readonly failed = new Set<string>();
  private readonly problems: Messages = new Map();
  private readonly warnings: Messages = new Map();
  private sessions = 0;

  /** In time order. */
  add({ epochMs, solutions, failures, warnings, skipped }: SessionResult): void {
    this.sessions++;
    const note = (messages: Messages, text: string): void => {
      if (!messages.has(text)) messages.set(text, []);
      messages.get(text)?.push(epochMs);
    };
    for (const warning of new Set(warnings)) note(this.warnings, warning);
    if (skipped !== null) note(this.warnings, `nothing is solved without ${skipped}`);
    for (const { station, fault, reason } of failures) {
      if (fault === 'engine') note(this.problems, `${station} is not solved: ${reason}`);
      else note(this.warnings, `${station} is left out: ${reason}`);
      if (fault === 'data') this.failed.add(station);
    }
    for (const { station, positionMetres, covarianceSquareMetres, provenance } of solutions) {
      const { conditions } = provenance;
      const rows = this.rows.get(station) ?? {
        frame: new LocalFrame(positionMetres),
        epochsMs: [],
        positionsMm: [],
        covariancesMm2: [],
        conditions,
      };
      this.rows.set(station, rows);
      for (const change of changedConditions(rows.conditions, conditions)) {
        note(this.warnings, `${station} may show a step that is no motion, from ${change}`);
      }
      rows.conditions = conditions;
      rows.epochsMs.push(epochMs);
      rows.positionsMm.push(...rows.frame.toLocalMm(positionMetres));
      rows.covariancesMm2.push(...covarianceSquareMetres);
    }
  }

  network(): Series[] {
    return [...this.rows]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([station, { frame, epochsMs, positionsMm, covariancesMm2: geocentric }]) => {
        const covariancesMm2 = Float64Array.from(geocentric);
        for (let at = 0; at < covariancesMm2.length; at += PACKED_LENGTH) frame.covarianceToLocal(covariancesMm2, at);
        const columns = {
          epochsMs: Float64Array.from(epochsMs),
          positionsMm: Float64Array.from(positionsMm),
          covariancesMm2,
        };
        return { station, ...columns, originMetres: frame.originMetres, referenceFrame: null };
      });
  }

  /** A window with too little data is a warning. A station that never has enough is a problem. */
  notes(): { problems: string[]; warnings: string[] } {
    const texts = (messages: Messages): string[] => [...messages].map(([text, epochsMs]) => text + this.when(epochsMs));
    const problems = texts(this.problems);
    const unsolved = [...this.failed].filter((station) => !this.rows.has(station));
    if (unsolved.length > 0) problems.push(`no session gives a position of ${unsolved.join(', ')}`);
    if (problems.length === 0 && this.rows.size === 0) problems.push('no session could be solved');
    return { problems, warnings: texts(this.warnings) };
  }

  private when(epochsMs: readonly number[]): string {
    const [first, last] = [epochsMs[0], epochsMs[epochsMs.length - 1]].map(timeText);
    if (epochsMs.length === this.sessions) return '';
    return epochsMs.length === 1
      ? ` (epoch ${first})`
      : ` (${count(epochsMs.length, 'epoch')} from ${first} to ${last})`;
  }
}
