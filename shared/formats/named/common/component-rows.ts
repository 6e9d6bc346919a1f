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
    const key = `${epochMs} ${station}`;
    const none = (): [number, number, number] => [Number.NaN, Number.NaN, Number.NaN];
    const epoch = this.epochs.get(key) ?? { station, epochMs, valuesMm: none(), sigmasMm: none() };
    this.epochs.set(key, epoch);
    if (sigmaMm < 0) this.builder.rows.fail('the sigma is negative');
    if (!Number.isNaN(epoch.valuesMm[component])) this.builder.rows.fail('this epoch already has this component');
    epoch.valuesMm[component] = valueMm;
    epoch.sigmasMm[component] = sigmaMm || Number.NaN;
  }

  finish(): SeriesBuilder {
    const { builder } = this;
    for (const { station, epochMs, valuesMm, sigmasMm } of this.epochs.values()) {
      builder.position.set(valuesMm);
      builder.setSigmas(...sigmasMm);
      builder.add(station, epochMs);
    }
    return builder;
  }
}
