import { InputError } from '../../shared/errors';
import { MAX_WORKBOOK_BYTES } from '../../shared/formats/limits';
import { wholeText } from '../../shared/formats/text/text-file';
import { Workbook } from '../../shared/formats/workbook/workbook';
import { WorkbookFault } from '../../shared/formats/workbook/xml';
import { zipEntries } from '../unpack/zip';

/** Opens a zip archive as a workbook for `use`, and holds all that it unpacks to the limit. */
export function withWorkbook<T>(name: string, archive: Uint8Array, use: (workbook: Workbook) => T): T {
  try {
    const entries = new Map(undamaged(() => zipEntries(archive)).map((entry) => [keyOf(entry.path), entry]));
    const xmlBytes = [...entries].reduce((sum, [path, { bytes }]) => sum + (/^xl\/.*\.xml$/.test(path) ? bytes : 0), 0);
    let unpackedBytes = 0;
    const partOf = (path: string): string | null => {
      const entry = entries.get(keyOf(path));
      if (!entry) return null;
      unpackedBytes += entry.bytes;
      if (Math.max(xmlBytes, unpackedBytes) > MAX_WORKBOOK_BYTES) {
        const limit = `${MAX_WORKBOOK_BYTES / 1e6} MB`;
        throw new WorkbookFault(
          `once unpacked, the workbook is larger than the limit of ${limit}; save the sheet as CSV`,
        );
      }
      return wholeText(undamaged(entry.read));
    };
    return use(new Workbook(partOf));
  } catch (error) {
    throw error instanceof WorkbookFault ? new InputError(name, null, error.message) : error;
  }
}

function keyOf(path: string): string {
  return path.replaceAll('\\', '/').toLowerCase();
}

function undamaged<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw new WorkbookFault('this zip archive or workbook is damaged, cut short or encrypted');
  }
}
