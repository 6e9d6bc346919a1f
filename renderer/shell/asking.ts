import { create } from 'zustand';

interface Answers {
  unsaved: 'save' | 'discard';
  /** Whether it was saved. */
  saveProject: true;
  /** Whether it was made. */
  newProject: true;
  /** Its name. */
  openProject: string;
  shortcuts: never;
  processingExport: never;
  history: never;
  corrections: never;
  import: never;
  openStation: never;
}

export type Question = keyof Answers;

export interface AnswerProps<Q extends Question> {
  /** Null cancels. */
  answer(value: Answers[Q] | null): void;
}

/** The one dialog that is open. */
export const useAsking = create<({ readonly question: Question } & AnswerProps<Question>) | null>(() => null);

/** Opens a dialog in place of any other. Resolves to null if it is cancelled. */
export function ask<Q extends Question>(question: Q): Promise<Answers[Q] | null> {
  useAsking.getState()?.answer(null);
  return new Promise((resolve) => {
    const answer = (value: Answers[Q] | null): void => {
      if (useAsking.getState()?.answer === answer) useAsking.setState(null, true);
      resolve(value);
    };
    useAsking.setState({ question, answer }, true);
  });
}
