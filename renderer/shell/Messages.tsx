import { Alert, Group } from '@mantine/core';
import { type ReactElement, type ReactNode, useState } from 'react';
import { PreviewOffer } from '../import/PreviewOffer';
import { useShared } from '../store';

/** What went wrong in the last opening, and what its files warned of. */
export function Messages(): ReactElement {
  const { problems = [], warnings = [] } = useShared((state) => state.workspace) ?? {};
  const failure = useShared((state) => state.failure);
  return (
    <>
      <MessageBox key={failure} role="alert" messages={failure ? [failure] : []} />
      <MessageBox key={`problems ${problems}`} role="alert" messages={problems}>
        <PreviewOffer about="problems" />
      </MessageBox>
      <MessageBox key={`warnings ${warnings}`} role="status" messages={warnings}>
        <PreviewOffer about="warnings" />
      </MessageBox>
    </>
  );
}

export function MessageBox({
  role,
  messages,
  children,
}: {
  role: 'alert' | 'status';
  messages: readonly string[];
  children?: ReactNode;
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
      <Group justify="space-between" align="flex-start" wrap="nowrap" gap="sm">
        <div>
          {[...new Set(messages)].map((message) => (
            <div key={message}>
              <b>{role === 'alert' ? 'Error' : 'Warning'}:</b> {message}
            </div>
          ))}
        </div>
        {children}
      </Group>
    </Alert>
  );
}
