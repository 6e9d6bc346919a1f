// Reads posun.yaml. Each fault names its line.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isMap, isScalar, isSeq, visit } from 'yaml';
import { InputError } from '../../shared/errors';
import { respell, vocabularyOf } from '../../shared/formats/text/yaml-text';
import { SETTINGS_PARTS, SETTINGS_VERSION, type Settings, settingsSchemaFor } from '../../shared/monitor/settings';
import { YamlFile, yamlBytesAt } from '../yaml-file';
import { projectFault, tooNew } from './faults';
import { SETTINGS_FILE } from './location';

const LISTS = ['stations', 'holds'];
const VOCABULARY = vocabularyOf(...SETTINGS_PARTS);

export class SettingsFile extends YamlFile {
  /** Refuses a text that is no YAML, or that a newer Posun wrote. */
  constructor(path: string, content: Uint8Array) {
    super(path, content, 'stations: [HERS, HERT]');
    this.takeTextsForLists();
    respell(this.document, VOCABULARY);
    const { version } = this;
    if (version > SETTINGS_VERSION) throw tooNew(path, version, SETTINGS_VERSION);
    this.keepIdsAsText();
  }

  static read(folder: string): SettingsFile {
    const path = join(folder, SETTINGS_FILE);
    if (!existsSync(path)) throw new InputError(path, null, 'there is no such file; posun init writes one');
    try {
      return new SettingsFile(path, yamlBytesAt(path));
    } catch (error) {
      throw projectFault(path, error);
    }
  }

  /** False while it names no stations and no folder to watch, as `posun init` leaves it. */
  get isConfigured(): boolean {
    const { stations = [], watch } = this.written;
    return watch !== undefined || !Array.isArray(stations) || stations.length > 0;
  }

  get settings(): Settings {
    return this.checked(settingsSchemaFor(this.written));
  }

  /** As in `stations: HERS, HERT` and `holds: orbits`. */
  private takeTextsForLists(): void {
    const { document } = this;
    visit(document, {
      Pair: (_, pair) => {
        const { key, value } = pair;
        if (!isScalar(key) || !isScalar(value) || !value.source || !LISTS.includes(String(key.value).toLowerCase()))
          return;
        const list = document.createNode(value.source.split(/[\s,;]+/).filter(Boolean), { flow: true });
        pair.value = Object.assign(list, { range: value.range, comment: value.comment });
      },
    });
  }

  /** YAML takes the stations 0759 and 1E10 for numbers, and NULL for nothing. */
  private keepIdsAsText(): void {
    const { document } = this;
    const [stations, limits] = [document.get('stations'), document.get('limits')];
    const ids = [
      ...(isSeq(stations) ? stations.items : []),
      ...(isMap(limits) ? limits.items.map(({ key }) => key) : []),
      document.getIn(['reference', 'station'], true),
    ];
    visit(document, {
      Scalar: (_, node) => {
        if (node.source && ids.includes(node)) Object.assign(node, { value: node.source, format: undefined });
      },
    });
  }
}

export function readSettings(folder: string): Settings {
  return SettingsFile.read(folder).settings;
}

/** Refuses a project whose `posun.yaml` is newer than this program, or too broken to tell. It need not have one. */
export function checkSettingsFile(folder: string): void {
  if (existsSync(join(folder, SETTINGS_FILE))) SettingsFile.read(folder);
}
