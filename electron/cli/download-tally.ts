// What `posun getdata` prints: each file and each fault once, and a lack once for all its hours in a row.
import type { HourFiles, Outcome, Present } from '../../shared/download/outcome';
import { HOUR_MS } from '../../shared/geodesy/time';
import { count, timeText } from '../../shared/wording';
import type { Engine } from '../engines/engine';
import { report } from './terminal';

interface Lack {
  readonly fromMs: number;
  readonly toMs: number;
  readonly reason: string;
  readonly isFailure: boolean;
}

export class DownloadTally {
  private readonly isNewByPath = new Map<string, boolean>();
  private readonly told = new Set<string>();
  /** By station or kind of product. */
  private readonly lacks = new Map<string, Lack>();

  constructor(private readonly needs: Engine['needs']) {}

  add({ hourMs, observations, ...products }: HourFiles): void {
    for (const [station, outcome] of observations) this.take(hourMs, station, outcome, false);
    const isObserved = [...observations.values()].some(({ status }) => status === 'present');
    for (const kind of ['navigation', 'orbits', 'erp'] as const) {
      this.take(hourMs, kind, products[kind], isObserved && this.needs[kind] === 'required');
    }
  }

  finish(): void {
    for (const subject of this.lacks.keys()) this.tellLack(subject);
    const downloaded = [...this.isNewByPath.values()].filter(Boolean).length;
    console.error(
      `posun: ${count(downloaded, 'file')} downloaded, ${this.isNewByPath.size - downloaded} already there`,
    );
  }

  private take(hourMs: number, subject: string, outcome: Outcome, isRequired: boolean): void {
    if (outcome.status === 'missing') {
      const isFailure = isRequired && !outcome.isUnheld;
      if (this.lacks.get(subject)?.isFailure !== isFailure) this.tellLack(subject);
      const first = this.lacks.get(subject) ?? { fromMs: hourMs, reason: outcome.reason, isFailure };
      this.lacks.set(subject, { ...first, toMs: hourMs + HOUR_MS });
      return;
    }
    this.tellLack(subject);
    const untold = (texts: readonly string[]): string[] =>
      texts
        .filter((text) => !this.told.has(text) && this.told.add(text))
        .map((text) => `${timeText(hourMs)}, ${subject}: ${text}`);
    if (outcome.status === 'present') {
      report({ warnings: untold(outcome.warnings) });
      this.printFiles(outcome);
    } else {
      report({ problems: untold([`${outcome.status}: ${outcome.reason}`]) });
    }
  }

  private printFiles({ files }: Present): void {
    for (const { path, origin, product, isNew } of files) {
      if (this.isNewByPath.has(path) && !isNew) continue;
      this.isNewByPath.set(path, isNew);
      console.log([path, isNew ? 'downloaded' : 'kept', product ?? '-', origin].join('\t'));
    }
  }

  private tellLack(subject: string): void {
    const lack = this.lacks.get(subject);
    if (!lack) return;
    this.lacks.delete(subject);
    const hours = timeText(lack.fromMs) + (lack.toMs - lack.fromMs > HOUR_MS ? ` to ${timeText(lack.toMs)}` : '');
    report({ [lack.isFailure ? 'problems' : 'warnings']: [`${hours}, ${subject}: missing: ${lack.reason}`] });
  }
}
