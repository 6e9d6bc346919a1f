import { Alert } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { useShared } from '../store';

/** What went wrong in the last opening, and what its files warned of. */
export function Messages(): ReactElement {
  const { problems = [], warnings = [] } = useShared((state) => state.workspace) ?? {};
  const failure = useShared((state) => state.failure);
  return (
    <>
      <MessageBox key={failure} role="alert" messages={failure ? [failure] : []} />
      <MessageBox key={`problems ${problems}`} role="alert" messages={problems} />
      <MessageBox key={`warnings ${warnings}`} role="status" messages={warnings} />
    </>
  );
}

export function MessageBox({
  role,
  messages,
}: {
  role: 'alert' | 'status';
  messages: readonly string[];
}): ReactElement | null {
  const [isClosed, setClosed] = useState(false);
  if (isClosed || messages.length === 0) return null;
  return (
    <Alert
      role={role}
      className="messages"
      color={role === 'alert' ? 'red' : 'yellow'}
      radius={0}
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={() => setClosed(true)}
    >
      {[...new Set(messages)].map((message) => (
        <div key={message}>
          <b>{role === 'alert' ? 'Error' : 'Warning'}:</b> {message}
        </div>
      ))}
    </Alert>
  );
}
