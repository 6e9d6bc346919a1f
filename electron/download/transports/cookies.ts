// As much of RFC 6265 as a login by redirects needs. Cookies last for one run.
import { isIP } from 'node:net';

interface Cookie {
  readonly pair: string;
  readonly domain: string;
  readonly servesSubdomains: boolean;
  readonly isSecure: boolean;
}

const MOST_COOKIES = 100;

export class CookieJar {
  private readonly cookies = new Map<string, Cookie>();

  take(from: URL, headers: readonly string[] = []): void {
    for (const header of headers) {
      const pair = header.split(';')[0].trim();
      const attribute = (name: string): string | undefined =>
        new RegExp(`;\\s*${name}\\s*=\\s*([^;]*)`, 'i').exec(header)?.[1].trim();
      const named = attribute('domain')?.toLowerCase().replace(/^\./, '');
      const domain = named ?? from.hostname;
      if (domain !== from.hostname && !isUnder(from.hostname, domain)) continue;
      const key = `${domain} ${pair.split('=')[0]}`;
      const life = Number(attribute('max-age') ?? Date.parse(attribute('expires') ?? '') - Date.now());
      this.cookies.delete(key);
      if (life <= 0 || this.cookies.size >= MOST_COOKIES) continue;
      const isSecure = /;\s*secure\s*(;|$)/i.test(header);
      this.cookies.set(key, { pair, domain, servesSubdomains: named !== undefined, isSecure });
    }
  }

  headerFor({ hostname, protocol }: URL): string {
    return [...this.cookies.values()]
      .filter(({ domain, servesSubdomains }) => hostname === domain || (servesSubdomains && isUnder(hostname, domain)))
      .filter(({ isSecure }) => !isSecure || protocol === 'https:')
      .map(({ pair }) => pair)
      .join('; ');
  }
}

function isUnder(host: string, domain: string): boolean {
  return !isIP(host) && domain.includes('.') && host.endsWith(`.${domain}`);
}
