import { useMemo } from 'react';
import type { StationEvent } from '../../shared/detection/result';
import type { Review } from '../../shared/notebook/entries';
import {
  changedReview,
  EVENT_KINDS,
  type MatchedReviews,
  matchReviews,
  type ReviewChange,
  type ReviewedEvent,
} from '../../shared/notebook/reviews';
import { entriesOf } from '../../shared/notebook/select';
import { act, useShared, useWorkspace } from '../store';

/** The events with their reviews, as the notebook now has them. */
export function useReviews(events: readonly StationEvent[]): MatchedReviews {
  const entries = useWorkspace((workspace) => workspace.notebook.entries);
  const stations = useWorkspace((workspace) => workspace.stations);
  return useMemo(() => matchReviews(events, entries, stations), [events, entries, stations]);
}

let lastChange: Promise<unknown> = Promise.resolve();

/** Changes go in turn, each on top of the last: one click can both leave a note and confirm. */
function inTurn(reviewed: ReviewedEvent, changeOf: (review: Review | null) => ReviewChange): Promise<boolean> {
  const opening = useShared.getState().workspace?.opening;
  const made = lastChange.then(() => {
    const { workspace } = useShared.getState();
    if (!workspace || workspace.opening !== opening) return false;
    const review = entriesOf(workspace.notebook.entries, 'review').find(({ id }) => id === reviewed.id) ?? null;
    const entry = changedReview({ ...reviewed, review }, changeOf(review), new Date().toISOString());
    return act('notebook.put', { entry });
  });
  lastChange = made;
  return made;
}

/** Resolves to whether the change was stored. */
export function changeReview(reviewed: ReviewedEvent, change: ReviewChange): Promise<boolean> {
  return inTurn(reviewed, () => change);
}

/** Gives the event this status, or opens it again if it has it. */
export function toggleStatus(reviewed: ReviewedEvent, status: Review['status']): void {
  void inTurn(reviewed, (review) => ({ status: review?.status === status ? 'open' : status }));
}

/** Reclassifies the event as the next of the kinds, and so comes round to the detector's again. */
export function nextKind(reviewed: ReviewedEvent): void {
  const detected = reviewed.event.kind;
  void inTurn(reviewed, (review) => {
    const kind = EVENT_KINDS[(EVENT_KINDS.indexOf(review?.kind ?? detected) + 1) % EVENT_KINDS.length];
    return { kind: kind === detected ? null : kind };
  });
}

/** Resolves once the changes under way have been answered. */
export function reviewsStored(): Promise<unknown> {
  return lastChange;
}
