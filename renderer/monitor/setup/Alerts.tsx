import type { ReactElement } from 'react';
import { ALERT_KINDS, DEFAULT_TIMEOUT_SECONDS } from '../../../shared/alerts/alert';
import { changeSetting, useSetting } from './draft';
import { Entries } from './Entries';
import { Field, Section } from './fields';
import { Login } from './Login';
import { type Path, valueAt } from './tree';
import { Tester, Verdict } from './trials';
import { COMMAND, KEY_TEXT, MAILBOXES } from './typing';

const FRESH = { 'Add webhook': { webhook: '' }, 'Add e-mail': { email: '' }, 'Add command': { command: [] } };
const KINDS = {
  webhook: { label: 'Webhook address', blank: 'https://example.org/hook', spelling: KEY_TEXT },
  email: { label: 'E-mail to', blank: 'one or more addresses', spelling: MAILBOXES },
  command: { label: 'Command: the program, then one argument a line', spelling: COMMAND, lines: 3 },
};
const LOGINS = {
  webhook: ['passwordEnv', 'tokenEnv', 'caFile'],
  email: ['passwordEnv', 'caFile'],
  command: [],
} as const;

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
  const address = valueAt(alert, [kind === 'email' ? 'server' : kind]);
  return (
    <>
      <Field key={kind} path={[...path, kind]} {...KINDS[kind]} />
      {kind === 'email' && (
        <div className="setup-row">
          <Field path={[...path, 'server']} label="Mail server" blank="smtp://name@mail.example.org:587" />
          <Field path={[...path, 'from']} label="Sender" blank="the first recipient" />
        </div>
      )}
      <OnByDefault path={[...path, 'notices']}>
        Notices too: changed verdicts, silent stations, failed runs, new equipment
      </OnByDefault>
      <Login
        path={path}
        address={address}
        options={LOGINS[kind]}
        defaults={{ timeoutSeconds: DEFAULT_TIMEOUT_SECONDS[kind] }}
      >
        {kind === 'email' && <OnByDefault path={[...path, 'startTls']}>Encrypt with STARTTLS</OnByDefault>}
      </Login>
      <Tester
        label="Send test message"
        method="setup.testAlert"
        request={{ alert }}
        show={(trial) => <Verdict {...trial} />}
      />
    </>
  );
}

function OnByDefault({ path, children }: { path: Path; children: string }): ReactElement {
  const isOn = useSetting(path) !== false;
  return (
    <label>
      <input type="checkbox" checked={isOn} onChange={() => changeSetting(path, isOn ? false : undefined)} />
      {children}
    </label>
  );
}
