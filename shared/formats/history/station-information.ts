// The history in a Bernese STA file: the equipment of type 002, and the renamings of type 001 that split a series.
import { isSta, readSta, type StaEquipment, type StaRenaming } from '../bernese/sta';
import type { Catalogue, Logged } from './catalogue';
import { type EquipmentPeriod, equipmentChanges } from './equipment';

/** The number that stands for any receiver or antenna. */
const ANY_NUMBER = '999999';

export const stationInformation: Catalogue = {
  name: 'Bernese STA',
  recognises: isSta,
  read(file) {
    const { equipment = [], renamings = [] } = readSta(file) ?? {};
    return [...equipmentChanges(equipment.map(periodOf)), ...splitsIn(renamings)];
  },
};

function periodOf(row: StaEquipment): EquipmentPeriod {
  const serial = (...given: string[]): string | undefined => given.find((text) => text !== '' && text !== ANY_NUMBER);
  return {
    station: row.name,
    installedMs: row.fromMs ?? -Infinity,
    removedMs: row.toMs ?? undefined,
    antenna: row.antenna,
    antennaSerial: serial(row.antennaSerial, row.antennaNumber),
    northMetres: row.northMetres,
    eastMetres: row.eastMetres,
    upMetres: row.upMetres,
    azimuthDegrees: row.azimuthDegrees,
    receiver: row.receiver,
    receiverSerial: serial(row.receiverSerial, row.receiverNumber),
  };
}

/** Data that go by another name from some time on get coordinates of their own, which is how Bernese allows a step. */
function splitsIn(renamings: readonly StaRenaming[]): Logged[] {
  const latest = new Map<string, string>();
  const inOrder = [...renamings].sort((a, b) => (a.fromMs ?? 0) - (b.fromMs ?? 0));
  return inOrder.flatMap(({ oldName, name, fromMs }): Logged[] => {
    const from = latest.get(oldName);
    latest.set(oldName, name);
    if (from === undefined || from === name || fromMs === null) return [];
    return [{ station: name, atMs: fromMs, isDayOnly: false, kind: 'offset', what: 'station renamed', from, to: name }];
  });
}
