import type { SeriesBuilder } from '../../series-builder';

interface Epoch {
  readonly station: string;
  readonly epochMs: number;
  readonly valuesMm: number[];
  readonly sigmasMm: [number, number, number];
}

/** Gathers the epochs of a format that has a row for each component. */
export class ComponentRows {
  private readonly epochs = new Map<string, Epoch>();

  constructor(private readonly builder: SeriesBuilder) {}

  /** A sigma of zero is one that is not known. */
  add(station: string, epochMs: number, component: number, valueMm: number, sigmaMm: number): void {
    if (sigmaMm < 0) this.builder.rows.fail('the sigma is negative');
    const key = `${epochMs} ${station}`;
    const earlier = this.epochs.get(key);
    // The builder has the rule for repeated epochs.
    if (earlier && !Number.isNaN(earlier.valuesMm[component])) this.handOver(earlier);
    const epoch = this.epochs.get(key) ?? { station, epochMs, valuesMm: missing(), sigmasMm: missing() };
    this.epochs.set(key, epoch);
    epoch.valuesMm[component] = valueMm;
    epoch.sigmasMm[component] = sigmaMm || Number.NaN;
  }

  finish(): SeriesBuilder {
    for (const epoch of this.epochs.values()) this.handOver(epoch);
    return this.builder;
  }

  private handOver({ station, epochMs, valuesMm, sigmasMm }: Epoch): void {
    this.builder.position.set(valuesMm);
    this.builder.setSigmas(...sigmasMm);
    this.builder.add(station, epochMs);
    this.epochs.delete(`${epochMs} ${station}`);
  }
}

function missing(): [number, number, number] {
  return [Number.NaN, Number.NaN, Number.NaN];
}
