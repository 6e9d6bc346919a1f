// Whether a station has enough data for a session, and what it has, in words.
import type { SessionSurvey } from '../rinex/observations';
import { count } from '../wording';

export const LEAST_SHARE_OF_EPOCHS = 0.5;
const FEWEST_EPOCHS = 5;
/** Three double differences, one for each coordinate. */
export const FEWEST_SATELLITES = 4;

export function surveyText({ epochs, expectedEpochs, satellites, gaps }: SessionSurvey): string {
  const longest =
    gaps.longestSeconds < 120 ? `${gaps.longestSeconds} s` : `${Math.round(gaps.longestSeconds / 60)} min`;
  const gapsText =
    gaps.count === 0 ? 'no gaps' : `${count(gaps.count, 'gap')} of ${gaps.count > 1 ? 'up to ' : ''}${longest}`;
  return `${epochs} of ${expectedEpochs} epochs, ${count(Math.round(satellites.usable), 'satellite')}, ${gapsText}`;
}

/** Why the station is left out, or null when its data suffice. */
export function shortfallOf({ epochs, expectedEpochs, satellites, otherSetupEpochs }: SessionSurvey): string | null {
  if (epochs === 0) return 'no observations in the session';
  const needed = Math.max(FEWEST_EPOCHS, Math.ceil(LEAST_SHARE_OF_EPOCHS * expectedEpochs));
  if (epochs < needed) {
    const setup = otherSetupEpochs > 0 ? ' with the same antenna setup' : '';
    return `too little data: only ${epochs} of ${expectedEpochs} epochs${setup}, and ${needed} are needed`;
  }
  if (satellites.usable >= FEWEST_SATELLITES) return null;
  const [usable, all] = [satellites.usable, satellites.all].map((mean) => Math.floor(10 * mean) / 10);
  return `too few satellites: ${usable} of ${all} an epoch are GPS with phase on two frequencies, and ${FEWEST_SATELLITES} are needed`;
}

export function setupWarnings(station: string, { otherSetupEpochs }: SessionSurvey): string[] {
  if (otherSetupEpochs === 0) return [];
  const leftOut = `${count(otherSetupEpochs, 'epoch')} with the other setup are left out`;
  return [`${station}: the antenna, eccentricity or marker changes within the session; ${leftOut}`];
}
