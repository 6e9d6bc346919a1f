import type { ReactElement } from 'react';
import { roundUp } from '../../shared/chart/chart-layout';
import type { ErrorRegion, ErrorRegions } from '../../shared/replay/ellipses';
import { numberText } from '../../shared/wording';
import { usePalette } from '../common/usePalette';
import { useMoment } from '../replay/Moment';

/** In pixels: half the side of the horizontal picture, and where the heights lie. */
const HALF = 54;
const UP_X = 2 * HALF + 22;
/** A prior this many times as wide as the measurement is left to run off the picture. */
const MOST_PRIOR_RATIO = 4;
const NAMES = ['prior', 'measured', 'updated'] as const;
const DASHES = { prior: '4 2', measured: '1.5 2', updated: undefined };

type Extent = readonly [middleMm: number, halfWidthMm: number];

/** The middle and half width, in mm, that take in these regions along one axis. */
function extentOf(regions: ErrorRegions, along: (region: ErrorRegion) => Extent | null): Extent {
  const [prior, measured, updated] = NAMES.map((name) => along(regions[name]));
  const isPriorWide = prior && measured && prior[1] > MOST_PRIOR_RATIO * measured[1];
  const endsMm = [isPriorWide ? null : prior, measured, updated].flatMap((one) =>
    one ? [one[0] - one[1], one[0] + one[1]] : [],
  );
  const [least, most] = endsMm.length > 0 ? [Math.min(...endsMm), Math.max(...endsMm)] : [0, 0];
  // In round steps, so that the scale does not flicker during a replay.
  return [(least + most) / 2, roundUp(Math.max(0.52 * (most - least), 1e-3))];
}

/** The 95% regions of the predicted, the measured and the updated position. */
export function Ellipses(): ReactElement | null {
  const palette = usePalette();
  const regions = useMoment()?.filtered?.regions;
  if (!regions) return null;
  const colours = { prior: palette.text, measured: palette.outlier, updated: palette.filtered };
  const north = extentOf(regions, ({ horizontal: h }) => h && [h.northMm, h.semiMajorMm]);
  const east = extentOf(regions, ({ horizontal: h }) => h && [h.eastMm, h.semiMajorMm]);
  const up = extentOf(regions, ({ vertical: v }) => v && [v.upMm, v.halfWidthMm]);
  const halfMm = Math.max(north[1], east[1]);
  const pixels = (mm: number, ofHalfMm: number): number => Math.max(-1e4, Math.min((HALF * mm) / ofHalfMm, 1e4));
  const size = (mm: number | undefined): string => (mm === undefined ? '–' : numberText(mm, 2));
  return (
    <figure className="ellipses">
      <svg
        width={UP_X + 56}
        height={2 * HALF + 16}
        role="img"
        aria-label="95% error ellipses of the prior, measured and updated position"
      >
        <path
          d={`M.5 .5h${2 * HALF}v${2 * HALF}H.5zM${UP_X - 13.5} .5h56v${2 * HALF}h-56z`}
          fill="none"
          stroke={palette.axis}
        />
        <text x={3} y={11}>
          N ↑
        </text>
        <text x={2 * HALF - 3} y={2 * HALF - 3} textAnchor="end">
          E →
        </text>
        <text x={HALF} y={2 * HALF + 13} textAnchor="middle">
          {numberText(2 * halfMm, 1)} mm across
        </text>
        <text x={UP_X + 14} y={2 * HALF + 13} textAnchor="middle">
          up, {numberText(2 * up[1], 1)} mm
        </text>
        {NAMES.map((name, rank) => {
          const { horizontal: h, vertical: v } = regions[name];
          const y = (mm: number): number => Math.max(0, Math.min(HALF - pixels(mm - up[0], up[1]), 2 * HALF));
          return (
            <g key={name} fill="none" stroke={colours[name]} strokeWidth={1.5}>
              {h && (
                <svg width={2 * HALF} height={2 * HALF} aria-hidden="true">
                  <g
                    transform={`translate(${HALF + pixels(h.eastMm - east[0], halfMm)} ${HALF - pixels(h.northMm - north[0], halfMm)}) rotate(${h.azimuthDegrees})`}
                  >
                    <ellipse
                      rx={pixels(h.semiMinorMm, halfMm)}
                      ry={pixels(h.semiMajorMm, halfMm)}
                      strokeDasharray={DASHES[name]}
                    />
                    <circle r={0.8} />
                  </g>
                </svg>
              )}
              {v && (
                <>
                  <path
                    d={`M${UP_X + 14 * rank} ${y(v.upMm - v.halfWidthMm)}V${y(v.upMm + v.halfWidthMm)}`}
                    strokeDasharray={DASHES[name]}
                  />
                  <path d={`M${UP_X + 14 * rank - 4} ${y(v.upMm)}h8`} />
                </>
              )}
            </g>
          );
        })}
      </svg>
      <figcaption>
        <span className="dimmed">95% regions: semi-axes; up (mm)</span>
        {NAMES.map((name) => {
          const { horizontal: h, vertical: v } = regions[name];
          return (
            <div key={name}>
              <svg width={20} height={8} aria-hidden="true">
                <path d="M0 4h16" stroke={colours[name]} strokeWidth={1.5} strokeDasharray={DASHES[name]} />
              </svg>
              <span>{name}</span>
              {size(h?.semiMajorMm)} × {size(h?.semiMinorMm)}; {size(v?.halfWidthMm)}
            </div>
          );
        })}
      </figcaption>
    </figure>
  );
}
