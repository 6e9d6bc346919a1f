// providers.yaml holds only what differs from the presets, so that a newer Posun's presets still reach its user.
import { existsSync, realpathSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar, isSeq, type Pair, visit, YAMLMap } from 'yaml';
import { InputError } from '../../shared/errors';
import { respell, vocabularyOf } from '../../shared/formats/text/yaml-text';
import {
  isPreset,
  PRESETS,
  PROVIDERS_VERSION,
  type ProviderForm,
  type ProvidersSettings,
  providersFileSchema,
} from '../../shared/providers/provider';
import { unreadable } from '../file-faults';
import { merged } from '../project/settings-writer';
import { YamlFile, yamlBytesAt } from '../yaml-file';
import { writeWithFolders } from './cache';
import { PROVIDERS_TEMPLATE } from './providers-template';

const VOCABULARY = vocabularyOf(providersFileSchema);
const LISTS = ['series', 'history'];

export class ProvidersFile extends YamlFile {
  readonly settings: ProvidersSettings;

  private constructor(path: string, content: Uint8Array) {
    super(path, content, 'default: ngl');
    respell(this.document, VOCABULARY);
    this.takeAddressesForLists();
    const { version } = this;
    if (version > PROVIDERS_VERSION) {
      const cause = `a newer Posun wrote it, as version ${version}; this one reads up to version ${PROVIDERS_VERSION}`;
      throw new InputError(path, null, cause);
    }
    this.settings = this.checked(providersFileSchema);
  }

  /** With no file there, the template stands for it. */
  static read(path: string): ProvidersFile {
    try {
      return new ProvidersFile(path, existsSync(path) ? yamlBytesAt(path) : Buffer.from(PROVIDERS_TEMPLATE));
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  save(name: string, form: ProviderForm): void {
    const { document } = this;
    const { value } = this.entryOf(name) ?? {};
    const keys = isMap(value) ? value : new YAMLMap();
    const preset: Record<string, unknown> = {
      title: '',
      credit: '',
      history: [],
      ...(isPreset(name) && PRESETS[name]),
    };
    for (const [key, wanted] of Object.entries(form)) {
      if (isDeepStrictEqual(wanted, preset[key])) {
        keys.delete(key);
      } else {
        const node = merged(document, keys.get(key, true), wanted);
        if (isSeq(node)) node.flow = false;
        keys.set(key, node);
      }
    }
    if (keys.items.length === 0) {
      this.reset(name);
      return;
    }
    if (keys !== value) {
      if (!isMap(document.contents)) document.contents = document.createNode({ version: PROVIDERS_VERSION });
      if (!isMap(document.get('providers'))) document.set('providers', new YAMLMap());
      document.setIn(['providers', name], keys);
    }
    this.write();
  }

  reset(name: string): void {
    const { document, settings } = this;
    const [providers, entry] = [document.get('providers'), this.entryOf(name)];
    if (!isMap(providers) || !entry) return;
    providers.items = providers.items.filter((item) => item !== entry);
    if (!isPreset(name) && settings.default?.toLowerCase() === name) document.delete('default');
    // Entries that are added by hand or by the window later go below the key, and not between braces.
    if (providers.items.length === 0 && !providers.commentBefore) document.delete('providers');
    this.write();
  }

  private entryOf(name: string): Pair | undefined {
    const providers = this.document.get('providers');
    const entries = isMap(providers) ? providers.items : [];
    return entries.find(({ key }) => String(key).toLowerCase() === name);
  }

  /** Only what is valid. */
  private write(): void {
    const content = Buffer.from(this.document.toString({ lineWidth: 0 }));
    const { path } = new ProvidersFile(this.path, content);
    writeWithFolders(existsSync(path) ? realpathSync(path) : path, content);
  }

  /** One address needs no dash before it, and `history:` with nothing after it is none. */
  private takeAddressesForLists(): void {
    const { document } = this;
    visit(document, {
      Pair: (_, pair) => {
        const { key, value } = pair;
        if (!LISTS.includes(String(key)) || !isScalar(value)) return;
        pair.value = Object.assign(document.createNode(value.value === null ? [] : [value]), { range: value.range });
      },
    });
  }
}
