import type { ReactElement } from 'react';
import { ALERT_KINDS, DEFAULT_TIMEOUT_SECONDS } from '../../../shared/alerts/alert';
import { changeSetting, useSetting } from './draft';
import { Entries } from './Entries';
import { Field, NumberField, Section } from './fields';
import { type Path, valueAt } from './tree';
import { Tester, Verdict } from './trials';
import { COMMAND, KEY_TEXT, MAILBOXES } from './typing';

const FRESH = { 'Add webhook': { webhook: '' }, 'Add e-mail': { email: '' }, 'Add command': { command: [] } };

export function Alerts(): ReactElement {
  return (
    <Section title="Alerts" note="Who is told of an alarm.">
      <Entries setting="alerts" noun="Alert" fresh={FRESH}>
        {(path) => <Alert path={path} />}
      </Entries>
    </Section>
  );
}

function Alert({ path }: { path: Path }): ReactElement {
  const alert = useSetting(path);
  const kind = ALERT_KINDS.find((name) => valueAt(alert, [name]) !== undefined) ?? 'webhook';
  const wantsNotices = valueAt(alert, ['notices']) !== false;
  const at = (key: string): Path => [...path, key];
  return (
    <>
      <div className="setup-row">
        {kind === 'webhook' && (
          <Field path={at(kind)} label="Webhook address" blank="https://example.org/hook" spelling={KEY_TEXT} />
        )}
        {kind === 'email' && (
          <Field path={at(kind)} label="E-mail to" blank="one or more addresses" spelling={MAILBOXES} />
        )}
        {kind === 'command' && (
          <Field path={at(kind)} label="Command: the program, then one argument a line" spelling={COMMAND} lines={3} />
        )}
        <NumberField path={at('timeoutSeconds')} label="Time-out (s)" blank={DEFAULT_TIMEOUT_SECONDS[kind]} />
      </div>
      {kind === 'email' && (
        <div>
          <div className="setup-row">
            <Field path={at('server')} label="Mail server" blank="smtp://name@mail.example.org:587" />
            <Field path={at('from')} label="Sender" blank="optional" />
          </div>
          <p className="setup-note">The password is taken from the environment or ~/.netrc.</p>
        </div>
      )}
      <label>
        <input
          type="checkbox"
          checked={wantsNotices}
          onChange={() => changeSetting(at('notices'), wantsNotices ? false : undefined)}
        />
        Notices too: changed verdicts, silent stations, failed runs, new equipment
      </label>
      <Tester
        label="Send test message"
        method="setup.testAlert"
        request={{ alert }}
        show={(trial) => <Verdict {...trial} />}
      />
    </>
  );
}
