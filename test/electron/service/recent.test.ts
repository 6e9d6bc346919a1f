import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { RecentList, storedEntriesSchema } from '../../../electron/service/recent';

function storeOf(entries) {
  let json = JSON.stringify(entries);
  return {
    load: () => storedEntriesSchema.parse(JSON.parse(json)),
    save(saved) {
      json = JSON.stringify(saved);
    },
  };
}

test('each file’s corrections and role outlive the program', () => {
  const store = storeOf([]);
  const sources = [
    { name: resolve('a.log'), role: 'history' },
    { name: resolve('a.xlsx'), read: { sheet: 'Daily', timeScale: 'gps', years: 'julian', format: 'csv' } },
    { name: resolve('b.csv') },
  ];
  new RecentList(store).add(sources, { unit: 'cm' });
  const [entry] = new RecentList(store).entries;
  expect(entry).toEqual({ id: expect.any(String), title: 'a.xlsx and 1 more', sources, read: { unit: 'cm' } });
});

test('entries of earlier releases load, and a damaged one is lost alone', () => {
  const read = { columns: ['epoch', 'north', '-'], unit: 'mm', dateOrder: 'dmy', encoding: 'windows-1250' };
  const { entries } = new RecentList(storeOf([{ paths: [] }, { paths: ['/data/P157'], read }]));
  expect(entries).toMatchObject([{ title: 'P157', sources: [{ name: '/data/P157' }], read }]);
  expect(new RecentList(storeOf('nonsense')).entries).toEqual([]);
});
