// An .xlsx workbook: XML parts in a zip archive, which name each other in lists of relationships.
import { quote } from '../../errors';
import { findHeading } from '../table/heading';
import { looksLikeData } from '../text/rows';
import { TextFile } from '../text/text-file';
import { type SheetContext, sheetText } from './sheet';
import { readStyles } from './styles';
import { RichText, WorkbookFault, walkXml } from './xml';

/** The 1900 system counts a 29 February 1900, so its later days count from one day before its stated start. */
const DAY_ZERO_MS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** A part's text by its path in the archive, or null if there is none. */
export type PartOf = (path: string) => string | null;

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export class Workbook {
  private readonly sheets: Sheet[] = [];
  private readonly related: readonly Relationship[];
  private dayZeroMs = DAY_ZERO_MS[1900];

  constructor(private readonly partOf: PartOf) {
    const path = this.relationshipsOf('').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
    if (path.endsWith('.bin') || partOf('mimetype')?.includes('spreadsheet')) {
      throw new WorkbookFault('this kind of workbook is not read; save it as .xlsx or CSV');
    }
    this.related = this.relationshipsOf(path);
    const worksheets = new Map(this.related.flatMap((one) => (one.type === 'worksheet' ? [[one.id, one.path]] : [])));
    if (worksheets.size === 0) throw new WorkbookFault('this is a zip archive, but no .xlsx workbook; unpack it first');
    walkXml(this.part(path), {
      open: (element, attribute) => {
        if (element === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? ''))
          this.dayZeroMs = DAY_ZERO_MS[1904];
        const sheetPath = element === 'sheet' && worksheets.get(attribute('id') ?? '');
        if (!sheetPath) return;
        const isHidden = (attribute('state') ?? 'visible') !== 'visible';
        this.sheets.push({ name: attribute('name') ?? '', path: sheetPath, isHidden });
      },
    });
  }

  get sheetNames(): string[] {
    return this.sheets.map(({ name }) => name);
  }

  /** The sheet of that name or number as text between tabs. With none given, the only one that holds a table. */
  text(wanted?: string): Uint8Array {
    const context = this.context();
    const textOf = ({ path }: Sheet): Uint8Array => new TextEncoder().encode(sheetText(this.part(path), context));
    if (wanted !== undefined) return textOf(this.sheetCalled(wanted));
    const shown = this.sheets.filter(({ isHidden }) => !isHidden);
    const read = shown
      .map((sheet) => ({ name: sheet.name, text: textOf(sheet) }))
      .filter(({ text }) => text.length > 1);
    if (read.length === 0) throw new WorkbookFault('the workbook is empty');
    if (read.length === 1) return read[0].text;
    const ranks = read.map(({ name, text }) => rankAsTable(new TextFile(name, text)));
    const best = read.filter((_, at) => ranks[at] === Math.max(...ranks));
    if (best.length === 1) return best[0].text;
    throw new WorkbookFault(`the workbook has the sheets ${listOf(best)}; choose one with --sheet`);
  }

  private sheetCalled(wanted: string): Sheet {
    const key = (name: string): string => name.normalize().trim().toLowerCase();
    const sheet = this.sheets.find(({ name }) => key(name) === key(wanted)) ?? this.sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw new WorkbookFault(`there is no sheet ${quote(wanted)}; --sheet takes ${listOf(this.sheets)}`);
  }

  private context(): SheetContext {
    const [strings, styles] = ['sharedStrings', 'styles'].map((type) => {
      const path = this.related.find((one) => one.type === type)?.path;
      return (path && this.partOf(path)) || '<none/>';
    });
    return { strings: readStrings(strings), styles: readStyles(styles), dayZeroMs: this.dayZeroMs };
  }

  private part(path: string): string {
    const xml = this.partOf(path);
    if (xml === null) throw new WorkbookFault(`the workbook is damaged: it lacks ${quote(path)}`);
    return xml;
  }

  private relationshipsOf(path: string): Relationship[] {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const found: Relationship[] = [];
    walkXml(this.partOf(`${folder}_rels/${path.slice(folder.length)}.rels`) ?? '<none/>', {
      open(element, attribute) {
        if (element !== 'Relationship') return;
        const [id, type, target] = ['Id', 'Type', 'Target'].map((name) => attribute(name) ?? '');
        const whole = target.startsWith('/') ? target.slice(1) : folder + target;
        found.push({ id, type: type.slice(type.lastIndexOf('/') + 1), path: whole });
      },
    });
    return found;
  }
}

function readStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (element) => rich.open(element),
    close: (element, text) => (element === 'si' ? strings.push(rich.take()) : rich.close(element, text)),
  });
  return strings;
}

/** A series' heading counts for more than rows of numbers, and those for more than notes. */
function rankAsTable(file: TextFile): number {
  if (findHeading(file)) return 2;
  return file.head.some(looksLikeData) ? 1 : 0;
}

function listOf(sheets: readonly { name: string }[]): string {
  return sheets.map(({ name }) => quote(name)).join(', ');
}
