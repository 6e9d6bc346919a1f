import type { ReactElement } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import type { StationSummary } from '../../shared/detection/result';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { isMereScatter } from '../../shared/overview/scatter';
import { count, sizesText, timeText, withSigma } from '../../shared/wording';

const DETECTABLE_EPOCHS = 3;

export function Summary({ entry, summary }: { entry: StationEntry; summary: StationSummary }): ReactElement {
  const { id, epochs, outliers, first, last, velocity, velocitySigma, tests } = summary;
  const { minimalDetectableJump = [], sessionEpochs = 1, normalPointEpochs, leftOut, processingChanges = [] } = summary;
  const detectable = minimalDetectableJump.find((jump) => jump.epochs >= DETECTABLE_EPOCHS);
  const velocities = COMPONENTS.filter((component) => velocity[component] !== null).map(
    (component) => `${component} ${withSigma(velocity[component], velocitySigma[component])}`,
  );
  const velocityText =
    velocities.length > 0 ? `Velocity (mm/yr): ${velocities.join(', ')}` : 'No velocity in this model';
  return (
    <section className="summary" aria-label="Summary">
      <h2>{id}</h2>
      <span>
        {epochs === 1 ? `${timeText(first)} UTC` : `${first.slice(0, 10)} to ${last.slice(0, 10)}`}
        {entry.referenceFrame && `, ${entry.referenceFrame}`}
      </span>
      <span>
        {count(epochs, 'epoch')},{' '}
        {tests
          ? `t rejects ${tests.pairedT.rejected}, χ² rejects ${tests.chiSquare.rejected}`
          : count(outliers, 'outlier')}
        {leftOut && `, ${leftOut} left out`}
      </span>
      {isMereScatter(summary) ? (
        <span title={velocityText}>Epochs too few or too close to tell a velocity</span>
      ) : (
        <span>{velocityText}</span>
      )}
      {detectable && epochs > 1 && (
        <span
          title={minimalDetectableJump
            .map((jump) => `After ${count(jump.epochs, 'epoch')}: ${sizesText(jump)} mm`)
            .join('\n')}
        >
          Detectable in {count(detectable.epochs, 'epoch')} (mm): {sizesText(detectable)}
        </span>
      )}
      {sessionEpochs > 1 && <span>Sessions overlap; one in {sessionEpochs} is filtered</span>}
      {normalPointEpochs && <span>Searched as means of {normalPointEpochs} epochs</span>}
      {processingChanges.length > 0 && (
        <details className="processing-changes">
          <summary>
            {count(processingChanges.length, 'change')} of processing: a step is fitted, and is no event
          </summary>
          {processingChanges.map(({ at, cause }) => (
            <div key={at}>
              {timeText(at)} UTC: {cause}
            </div>
          ))}
        </details>
      )}
    </section>
  );
}
