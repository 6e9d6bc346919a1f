import { type ReactElement, useEffect, useState } from 'react';
import { SOURCE_DEFAULTS } from '../../../shared/download/source';
import { useFaults, useSetting } from './draft';
import { Field, NumberField } from './fields';
import { type Path, valueAt } from './tree';

/** Each with the addresses that have a use for it. */
const TEXTS = [
  { key: 'user', label: 'User', blank: 'anonymous, or from .netrc', suits: /^(s?ftps?|https?):/i },
  { key: 'passwordEnv', label: 'Password variable', blank: 'such as CENTRE_PASSWORD', suits: /^(s?ftps?|https?):/i },
  { key: 'tokenEnv', label: 'Token variable', blank: 'such as CENTRE_TOKEN', suits: /^https:/i },
  { key: 'keyFile', label: 'Private key file', blank: 'none', suits: /^sftp:/i },
  { key: 'hostKey', label: 'Host key', blank: 'from known_hosts', suits: /^sftp:/i },
  { key: 'caFile', label: 'Certificate file', blank: 'the public authorities', suits: /^(ftps|https):/i },
];
const NUMBERS = [
  { key: 'timeoutSeconds', label: 'Time-out (s)' },
  { key: 'retries', label: 'Retries' },
  { key: 'connections', label: 'Connections' },
] as const;

/** A source's options. They are folded away unless one is set or at fault. */
export function Login({ path }: { path: Path }): ReactElement {
  const source = useSetting(path);
  const url = valueAt(source, ['url']);
  const faults = useFaults(path);
  const isSet = (key: string): boolean => valueAt(source, [key]) !== undefined;
  const keys = [...TEXTS, ...NUMBERS].map(({ key }) => key);
  const isAtFault = faults.some((fault) => keys.includes(String(fault.path[path.length])));
  const isUsed = keys.some(isSet);
  const [isOpen, setOpen] = useState(isUsed);
  useEffect(() => setOpen((wasOpen) => wasOpen || isUsed || isAtFault), [isUsed, isAtFault]);
  const texts = TEXTS.filter(({ key, suits }) => typeof url !== 'string' || suits.test(url) || isSet(key));
  return (
    <details open={isOpen || isAtFault} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Login and connection</summary>
      <div className="setup-row">
        {texts.map(({ key, label, blank }) => (
          <Field key={key} path={[...path, key]} label={label} blank={blank} width={key === 'hostKey' ? 412 : 202} />
        ))}
      </div>
      {texts.length > 0 && (
        <p className="setup-note">
          No password is stored: name the environment variable that holds it, or use ~/.netrc.
        </p>
      )}
      <div className="setup-row">
        {NUMBERS.map(({ key, label }) => (
          <NumberField key={key} path={[...path, key]} label={label} blank={SOURCE_DEFAULTS[key]} />
        ))}
      </div>
    </details>
  );
}
