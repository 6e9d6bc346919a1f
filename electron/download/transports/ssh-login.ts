import { existsSync, readFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { AnyAuthMethod, ConnectConfig } from 'ssh2';
import { type Access, fileIn, type Login } from '../access';

const USUAL_KEYS = ['id_ed25519', 'id_ecdsa', 'id_rsa'];

/** With `keyFile`, that key alone. Else the password if there is one, and else the usual keys and the agent. */
export function sshLogin(access: Access, { user, password }: Login): ConnectConfig {
  const username = user ?? userInfo().username;
  const privateKey = fileIn(access, 'keyFile');
  if (privateKey) return { username, privateKey, passphrase: password };
  const untried: AnyAuthMethod[] = password === undefined ? keysOf(username) : passwordsOf(username, password);
  return {
    username,
    authHandler: (offered, _, next) => {
      // The server names its methods in answer to "none", by which it may also let anyone in.
      if (!offered) return next({ type: 'none', username });
      const at = untried.findIndex(({ type }) => offered.includes(type === 'agent' ? 'publickey' : type));
      const [method] = at < 0 ? [] : untried.splice(at, password === undefined ? 1 : Infinity);
      // ssh2 takes false for "nothing left to try", which its types omit.
      next(method ?? (false as never));
    },
  };
}

/** Servers ask for a password in either way. Only one is tried, since each failure counts towards a ban. */
function passwordsOf(username: string, password: string): AnyAuthMethod[] {
  return [
    { type: 'password', username, password },
    {
      type: 'keyboard-interactive',
      username,
      prompt: (_name, _instructions, _language, prompts, finish) => finish(prompts.map(() => password)),
    },
  ];
}

function keysOf(username: string): AnyAuthMethod[] {
  const agent = process.env.SSH_AUTH_SOCK;
  const paths = USUAL_KEYS.map((name) => join(homedir(), '.ssh', name)).filter((path) => existsSync(path));
  return [
    ...paths.map((path) => ({ type: 'publickey' as const, username, key: readFileSync(path) })),
    ...(agent ? [{ type: 'agent' as const, username, agent }] : []),
  ];
}
