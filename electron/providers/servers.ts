// The servers of one fetch, and the way from an address with fields to a file on one of them.
import { type Address, parseAddress } from '../../shared/download/template';
import { fillFields, lacksLongCode, matchesOf, needsListing, parseFileAddress } from '../../shared/providers/address';
import type { ProvidersSettings } from '../../shared/providers/provider';
import { SourceFault } from '../download/fault';
import { Host } from '../download/host';

/** A person is waiting. */
const RETRIES = 1;

export interface Located {
  readonly host: Host;
  readonly path: string;
  readonly query: string;
  readonly url: string;
}

export class Servers {
  private readonly hosts = new Map<string, Host>();
  private readonly listings = new Map<string, Promise<string[] | null>>();

  /** Their connections close when the signal aborts. A `caFile` is looked for from `settingsFolder`. */
  constructor(
    private readonly options: ProvidersSettings['servers'],
    private readonly settingsFolder: string,
    private readonly signal: AbortSignal,
  ) {}

  async locate(template: string, given: string, nowMs: number): Promise<Located> {
    const { server, parts, query } = parseFileAddress(template);
    let [path, code] = ['', given];
    for (const part of parts) {
      path += '/';
      if (!needsListing(part, code)) {
        path += fillFields(part, code, nowMs);
        continue;
      }
      const folder = server.origin + path;
      const names = await this.namesIn(server, path);
      if (!names) {
        const advice = lacksLongCode(part, code) ? `; give the nine-character code, such as ${code}00DEU` : '';
        throw new SourceFault('refused', `the server does not list this folder${advice}`).at(folder);
      }
      const matches = matchesOf(part, names, code, nowMs);
      if (matches.length === 0) {
        throw new SourceFault('missing', `it lists nothing like ${fillFields(part, code, nowMs)}`).at(folder);
      }
      const longCodes = [...new Set(matches.map((match) => match.code))].filter((one) => one.length === 9).sort();
      if (longCodes.length > 1) {
        throw new SourceFault('refused', `it has ${longCodes.join(' and ')}; give the nine-character code`).at(folder);
      }
      path += matches[0].name;
      code = longCodes[0] ?? code;
    }
    if (lacksLongCode(query, code)) throw new SourceFault('refused', 'the address needs the nine-character code');
    const filled = fillFields(query, code, nowMs);
    return { host: this.hostOf(server), path, query: filled, url: server.origin + path + filled };
  }

  private namesIn(server: Address, folder: string): Promise<string[] | null> {
    const key = server.origin + folder;
    const names =
      this.listings.get(key) ??
      this.hostOf(server)
        .list(folder, true)
        .then((entries) => entries?.map(({ name }) => name) ?? null);
    this.listings.set(key, names);
    return names;
  }

  private hostOf(address: Address): Host {
    const key = `${address.user} ${address.origin}`;
    const own = this.options.find(({ url }) => parseAddress(url).origin === address.origin);
    const source = { url: address.origin, retries: RETRIES, ...own };
    const host = this.hosts.get(key) ?? new Host({ address, source, projectFolder: this.settingsFolder }, this.signal);
    this.hosts.set(key, host);
    return host;
  }
}
