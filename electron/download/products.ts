// The best orbits for an hour, and the Earth rotation parameters that go with them.
import { holdsHour } from '../../shared/download/coverage';
import { QUARTER_MS } from '../../shared/download/names';
import { type Outcome, PRODUCTS, type Present, type Product } from '../../shared/download/outcome';
import { DAY_MS, HOUR_MS } from '../../shared/geodesy/time';
import { type Candidate, Catalogue, centreRank, type Order } from './catalogue';
import type { Search } from './search';
import type { FileRecord } from './store';

const DAILY_PRODUCTS = ['final', 'rapid'] as const;

/** Final, then rapid, then ultra-rapid. `first` is the file that holds the hour. */
export async function findOrbits(search: Search, hourMs: number): Promise<{ outcome: Outcome; first?: FileRecord }> {
  const catalogue = new Catalogue(search, 'orbits');
  const found = (records: FileRecord[], ...warnings: string[]): { outcome: Outcome; first: FileRecord } => ({
    outcome: presentProduct(search, records, hourMs, warnings),
    first: records[0],
  });
  let nearly: FileRecord | undefined;
  for (const product of PRODUCTS) {
    for await (const file of catalogue.files(product, hourMs, orderFor(product, hourMs))) {
      if (holdsHour(file.covers, hourMs)) return found([file]);
      if (!holdsHour(file.barelyCovers, hourMs)) continue;
      nearly ??= file;
      if (product === 'ultra-rapid') continue;
      const next = await nextDayOf(catalogue, file, hourMs + HOUR_MS);
      if (next) return found([file, next]);
      // The files of other centres would lack their next day just as well.
      break;
    }
  }
  if (!nearly) return { outcome: search.absent('no orbit file that covers the hour') };
  return found([nearly], 'there are no orbits yet beyond the end of the hour, so its last minutes are extrapolated');
}

/** Those of the orbits' own product and issue, or else the best there are. */
export async function findErp(search: Search, hourMs: number, orbits?: FileRecord): Promise<Outcome> {
  const catalogue = new Catalogue(search, 'erp');
  const best = async (product: Product, isWanted?: (file: Candidate) => boolean): Promise<FileRecord | undefined> => {
    for await (const file of catalogue.files(product, hourMs, orderFor(product, hourMs), isWanted)) {
      if (holdsHour(file.covers, hourMs)) return file;
    }
    return undefined;
  };
  const isPartner = ({ id, product, startMs }: Candidate): boolean =>
    id === orbits?.id && product === orbits.product && (product !== 'ultra-rapid' || startMs === orbits.startMs);
  let file = orbits?.product && (await best(orbits.product, isPartner));
  for (const product of PRODUCTS) file ??= await best(product);
  if (!file) return search.absent('no ERP file that covers the hour');
  const warnings = orbits && !isPartner(file) ? ['the ERP are not of the same product and issue as the orbits'] : [];
  return presentProduct(search, [file], hourMs, warnings);
}

/** Of ultra-rapid issues: those that have observed the hour, then those of the IGS, then the newest. */
function orderFor(product: Product, hourMs: number): Order {
  if (product !== 'ultra-rapid') return (file) => [centreRank(file)];
  return (file) => {
    const isRolling = Number.isNaN(file.startMs);
    return [Number(isRolling), Number(hourMs >= file.startMs + DAY_MS), centreRank(file), -file.startMs];
  };
}

async function nextDayOf(
  catalogue: Catalogue,
  { id }: FileRecord,
  midnightMs: number,
): Promise<FileRecord | undefined> {
  for (const product of DAILY_PRODUCTS) {
    for await (const file of catalogue.files(product, midnightMs, (other) => [centreRank(other, id)])) {
      if (file.covers.some(([fromMs, toMs]) => fromMs <= midnightMs && midnightMs + QUARTER_MS <= toMs)) return file;
    }
  }
  return undefined;
}

function presentProduct(search: Search, records: FileRecord[], hourMs: number, warnings: string[]): Present {
  const product = PRODUCTS.findLast((one) => records.some((record) => record.product === one));
  const isPredicted = hourMs + HOUR_MS > (records[0].predictedFromMs ?? Infinity);
  return { ...search.present(records, warnings), product, ...(search.holding === 'orbits' && { isPredicted }) };
}
