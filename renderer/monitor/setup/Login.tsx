import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { useFaults, useSetting } from './draft';
import { Field } from './fields';
import { type Path, valueAt } from './tree';
import { NUMBER, TEXT } from './typing';

/** Each with the addresses that have a use for it. */
const OPTIONS = {
  user: { label: 'User', blank: 'anonymous, or from .netrc', suits: /^\w+:\/\//, width: 184 },
  passwordEnv: { label: 'Password variable', blank: 'such as GNSS_PASSWORD', suits: /^\w+:\/\//, width: 184 },
  tokenEnv: { label: 'Token variable', blank: 'such as GNSS_TOKEN', suits: /^https?:/i, width: 184 },
  keyFile: { label: 'Private key file', blank: 'none', suits: /^sftp:/i, width: 184 },
  hostKey: { label: 'Host key', blank: 'from known_hosts', suits: /^sftp:/i, width: 412 },
  caFile: { label: 'Certificate file', blank: 'the public authorities', suits: /^(ftps|https|smtps?):/i, width: 184 },
};
const NUMBERS = { timeoutSeconds: 'Time-out (s)', retries: 'Retries', connections: 'Connections' };

interface Props {
  /** Of a source or an alert. */
  readonly path: Path;
  /** Without one, every option is offered. */
  readonly address: unknown;
  readonly options: readonly (keyof typeof OPTIONS)[];
  /** The numbers on offer, with their defaults. */
  readonly defaults: Partial<Record<keyof typeof NUMBERS, number>>;
  readonly children?: ReactNode;
}

/** Folded away, unless something in it is set or at fault. */
export function Login({ path, address, options, defaults, children }: Props): ReactElement {
  const entry = useSetting(path);
  const numbers = Object.keys(defaults) as (keyof typeof NUMBERS)[];
  const keys: readonly string[] = [...options, ...numbers];
  const isSet = (key: string): boolean => valueAt(entry, [key]) !== undefined;
  const isUsed = keys.some(isSet);
  const isAtFault = useFaults(path).some((fault) => keys.includes(String(fault.path[path.length])));
  const [isOpen, setOpen] = useState(isUsed);
  useEffect(() => setOpen((wasOpen) => wasOpen || isUsed || isAtFault), [isUsed, isAtFault]);
  const offered = options.filter((key) => !address || OPTIONS[key].suits.test(TEXT.write(address)) || isSet(key));
  return (
    <details open={isOpen || isAtFault} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{options.length > 0 ? 'Login and connection' : 'Time-out'}</summary>
      {offered.length > 0 && (
        <p className="setup-note">
          No password is stored: name the environment variable that holds it, or use ~/.netrc.
        </p>
      )}
      <div className="setup-row">
        {offered.map((key) => (
          <Field key={key} path={[...path, key]} {...OPTIONS[key]} />
        ))}
        {numbers.map((key) => (
          <Field
            key={key}
            path={[...path, key]}
            label={NUMBERS[key]}
            blank={defaults[key]}
            spelling={NUMBER}
            width={88}
          />
        ))}
      </div>
      {children}
    </details>
  );
}
