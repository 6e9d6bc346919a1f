import { type ReactNode, useState } from 'react';
import { useShared } from '../store';
import { MessageBox } from './Messages';
import { chooseFor } from './opening';

/** For a dialog that takes files. It hides the window's messages, and so shows those of its own files. */
export function useChoosing(use: 'history' | 'subtract'): { choose(): Promise<void>; messages: ReactNode } {
  const [said, setSaid] = useState({ round: 0, problems: [] as readonly string[], warnings: [] as readonly string[] });
  const choose = async (): Promise<void> => {
    const isTaken = await chooseFor(use);
    const { workspace, failure } = useShared.getState();
    const { problems, warnings } =
      isTaken && workspace ? workspace : { problems: failure ? [failure] : [], warnings: [] };
    setSaid({ round: said.round + 1, problems, warnings });
  };
  const messages = said.problems.length + said.warnings.length > 0 && (
    <div key={said.round}>
      <MessageBox role="alert" messages={said.problems} />
      <MessageBox role="status" messages={said.warnings} />
    </div>
  );
  return { choose, messages };
}
