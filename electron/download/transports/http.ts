import { Agent as HttpAgent, get as httpGet, type IncomingMessage } from 'node:http';
import { Agent as HttpsAgent, get as httpsGet } from 'node:https';
import manifest from '../../../package.json';
import { isIndexPage, isLoginPage, linkedNames, namesInIndex } from '../../../shared/download/web-page';
import { type Access, fileIn, type Login, loginOf, loginRefused, secretIn } from '../access';
import { DROPPED, LOGIN_PAGE, SourceFault, tooLarge } from '../fault';
import { netrcLogin } from '../netrc';
import { type Connection, type Edition, type Entry, MOST_LISTING_BYTES, type Wish } from './connection';
import { CookieJar } from './cookies';

const MOST_REDIRECTS = 10;
const NOT_MODIFIED = 304;
const REDIRECTS = [301, 302, 303, 307, 308];

export class HttpConnection implements Connection {
  private readonly agents = { http: new HttpAgent({ keepAlive: true }), https: new HttpsAgent({ keepAlive: true }) };
  private readonly cookies = new CookieJar();
  private login: Login = {};
  private token?: string;
  private ca?: Buffer;
  private isClosed = false;
  /** Whether the server has an index at or above a folder. */
  private readonly indexed = new Map<string, boolean>();

  constructor(private readonly access: Access) {}

  async open(): Promise<void> {
    const { tokenEnv } = this.access.source;
    this.login = loginOf(this.access);
    this.token = tokenEnv && secretIn(tokenEnv);
    this.ca = fileIn(this.access, 'caFile');
  }

  async list(folder: string, onBytes: (count: number) => void, all = false): Promise<Entry[] | null> {
    const response = await this.get(folder);
    const page = await textOf(response, onBytes);
    if (response.statusCode === 200) {
      const names = namesInIndex(page);
      if (!names && isLoginPage(page)) throw new SourceFault('refused', LOGIN_PAGE);
      return (all ? linkedNames(page) : names)?.map((name) => ({ name })) ?? null;
    }
    const fault = this.faultOf(response, page);
    if (response.statusCode === 404 && (await this.hasIndexAbove(folder, onBytes))) throw fault;
    if (fault.kind === 'passing' || response.statusCode === 401) throw fault;
    return null;
  }

  async read(path: string, onChunk: (chunk: Buffer) => void): Promise<void> {
    await this.readChanged(path, onChunk, {});
  }

  async readChanged(path: string, onChunk: (chunk: Buffer) => void, wish: Wish): Promise<Edition | null> {
    const response = await this.get(path, wish);
    const { statusCode, headers } = response;
    if (statusCode !== 200) {
      const page = await textOf(response, () => {});
      if (statusCode === NOT_MODIFIED && wish.held) return null;
      throw this.faultOf(response, page);
    }
    if (headers['content-length']) wish.onSize?.(Number(headers['content-length']));
    for await (const chunk of response) onChunk(chunk);
    return { tag: headers.etag, modified: headers['last-modified'] };
  }

  close(): void {
    this.isClosed = true;
    for (const agent of Object.values(this.agents)) agent.destroy();
  }

  /** A server that lists nothing also answers 404 for a folder that it has. The nearest folder above tells which. */
  private async hasIndexAbove(folder: string, onBytes: (count: number) => void): Promise<boolean> {
    const above = folder.replace(/[^/]*\/$/, '');
    if (above === '') return false;
    if (!this.indexed.has(above)) {
      const response = await this.get(above);
      const page = await textOf(response, onBytes);
      this.indexed.set(
        above,
        response.statusCode === 404 ? await this.hasIndexAbove(above, onBytes) : isIndexPage(page),
      );
    }
    return this.indexed.get(above) === true;
  }

  private async get(path: string, wish: Wish = {}): Promise<IncomingMessage> {
    let url = new URL(
      this.access.address.origin + path.split('/').map(encodeURIComponent).join('/') + (wish.query ?? ''),
    );
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const response = await this.request(url, wish);
      this.cookies.take(url, response.headers['set-cookie']);
      const { location } = response.headers;
      if (!location || !REDIRECTS.includes(response.statusCode ?? 0)) return response;
      await textOf(response, () => {});
      const next = new URL(location, url);
      if (next.protocol !== 'https:' && next.protocol !== url.protocol) {
        throw new SourceFault('refused', `it redirects to ${next.protocol}//${next.host}, which is not as safe`);
      }
      url = next;
    }
    throw new SourceFault('refused', `it redirects more than ${MOST_REDIRECTS} times; a login may be lacking`);
  }

  private request(url: URL, { accept, held }: Wish): Promise<IncomingMessage> {
    if (this.isClosed) throw new SourceFault('passing', DROPPED);
    const [authorization, cookie] = [this.authorizationFor(url), this.cookies.headerFor(url)];
    const headers = {
      'user-agent': `Posun/${manifest.version}`,
      ...(authorization && { authorization }),
      ...(cookie && { cookie }),
      ...(accept && { accept }),
      ...(held?.tag && { 'if-none-match': held.tag }),
      ...(held?.modified && { 'if-modified-since': held.modified }),
    };
    return new Promise((answered, failed) => {
      const request =
        url.protocol === 'https:'
          ? httpsGet(url, { headers, agent: this.agents.https, ca: this.ca, rejectUnauthorized: true }, answered)
          : httpGet(url, { headers, agent: this.agents.http }, answered);
      request.on('error', failed);
    });
  }

  /** A host that a redirect leads to gets only its own entry of .netrc, and only under TLS. */
  private authorizationFor(url: URL): string | undefined {
    const own = new URL(this.access.address.origin);
    const isOwn = url.host === own.host;
    if (isOwn && this.token) return `Bearer ${this.token}`;
    const { user = '', password } = isOwn ? this.login : (url.protocol === 'https:' && netrcLogin(url.hostname)) || {};
    return password === undefined ? undefined : `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  }

  private faultOf({ statusCode: status = 0, statusMessage }: IncomingMessage, page: string): SourceFault {
    const answer = `the server answers ${status} ${statusMessage}`;
    if (status === 401) {
      return this.token
        ? new SourceFault('barred', 'the token was refused, and may have run out')
        : loginRefused(this.login);
    }
    // S3 answers so for a missing file, where listing is not allowed.
    const isHidden = status === 403 && page.includes('<Code>AccessDenied</Code>');
    if (status === 404 || status === 410 || isHidden) return new SourceFault('missing', answer);
    return new SourceFault(
      (status >= 500 && status !== 501) || status === 408 || status === 429 ? 'passing' : 'refused',
      answer,
    );
  }
}

async function textOf(response: IncomingMessage, onBytes: (count: number) => void): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('latin1')) {
    text += chunk;
    onBytes(chunk.length);
    if (text.length > MOST_LISTING_BYTES) {
      throw tooLarge(MOST_LISTING_BYTES);
    }
  }
  return text;
}
