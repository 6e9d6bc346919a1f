import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { onPath, POSUN } from './paths';

export const CHROMIUM = process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');

export const launchChromium = () =>
  chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });

/** Starts posun, and waits for the address that it prints first. */
export async function startServer(args, env = {}, cwd = undefined) {
  const child = spawn(process.execPath, [POSUN, ...args], { cwd, env: { ...process.env, ...env } });
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const ended = once(child, 'close');
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  if (typeof address !== 'string') throw new Error(`posun ended with status ${address}: ${stderr}`);
  const stop = async () => {
    child.kill();
    return { status: (await ended)[0], stderr };
  };
  return { address, stop, child };
}

/** Calls a server as its page does. A refusal throws. */
export function clientOf(address) {
  const post = async (path, body) => {
    const reply = await (await fetch(address.replace('/?', `${path}?`), { method: 'POST', body })).json();
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  };
  const send = (route, name, text) => {
    const form = new FormData();
    form.append('files', new File([text], name));
    return post(route, form);
  };
  const call = (method, request = {}) => post(`/api/${method}`, JSON.stringify(request));
  return {
    call,
    put: (entry) => call('notebook.put', { entry }),
    entries: async () => (await call('workspace.get')).notebook.entries,
    send,
    add: (name, text) => send('/project/files', name, text),
  };
}

/** Waits until the station's analysis is on the page. */
export const settled = (page) => page.locator('.analysis[aria-busy="false"]').waitFor();
