// What the rest of Posun needs of RINEX observation files.
export { cutSession } from './cut';
export type { ObservationHeader } from './header';
export { type ObservationEpoch, type ObservationFile, readObservations } from './observation-file';
export { commonObservations, type SessionSurvey, surveySession } from './survey';
