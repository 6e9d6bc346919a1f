import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readUnpacked } from '../../../electron/unpack/unpack';
import { needs, needsSamples } from '../../support/needs';
import { onPath } from '../../support/paths';
import { compress, gunzippedSample, RINEX_SAMPLES, rinexSample, unpacked } from '../../support/unpack';

needsSamples();

// Between them they have event flag 1, clock offsets, full epoch lines in mid-file, order 5, restarted arcs,
// blank system letters, values below 1, wrapped lines, and one content in three packings.
test('all 27 Hatanaka samples unpack to the bytes that CRX2RNX gives', async () => {
  const pairs = readFileSync(rinexSample('crinex/PAIRS.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(pairs).toHaveLength(27);
  for (const [packed, , , , , , , expected] of pairs.map((line) => line.split('\t'))) {
    const bytes = await readUnpacked(rinexSample(`crinex/${packed}`));
    expect(gunzippedSample(`crinex/${expected}`).equals(bytes), packed).toBe(true);
  }
});

describe('.Z', () => {
  needs(onPath('compress') && onPath('gzip'), 'compress and gzip');

  test('every sample equals what gzip -d gives', async () => {
    const names = readdirSync(RINEX_SAMPLES, { recursive: true }).filter((name) => name.endsWith('.Z'));
    expect(names).toHaveLength(8);
    for (const path of names.map(rinexSample)) {
      const byGzip = execFileSync('gzip', ['-dc', path]);
      const expected = byGzip.includes('CRINEX') ? await unpacked(byGzip) : byGzip.toString('latin1');
      expect((await unpacked(readFileSync(path))) === expected, path).toBe(true);
    }
  });

  test.each([10, 11, 12, 13, 14, 15, 16])('codes of up to %i bits, with the table cleared', async (bits) => {
    const original = gunzippedSample('sandiego-2024-328/sio53280.24d').subarray(200, bits < 15 ? 400_000 : undefined);
    const text = await unpacked(compress(original, '-b', String(bits)), { sizes: [4099, 1, 7] });
    expect(text === original.toString('latin1')).toBe(true);
  });

  const WHOLE = [
    ...['hourly/kais329w.18o', 'crinex/AJAC3550.21O', 'crinex/DUTH0630.22O', 'geonet-2005-092/07590920.05o'],
    ...['hourly/KMS300DNK_R_20221591000_01H_MN.rnx', 'hourly/WTZZ00DEU_R_20241460600_01H_MN.rnx'],
    ...['geonet-2005-092/07590920.05n', 'products/igs17127.erp', 'products/igr22260.erp'],
    ...['biscay-2026-120/IGS0OPSFIN_20261200945_02H30M_15M_ORB.SP3', 'biscay-2026-120/igs20_pasa_scoa_gps.atx'],
    'coordinates/igs20P2131_wocov.snx',
  ];

  test.each(WHOLE)('the whole of %s passes, also with CR LF, a DOS end mark or no last line end', async (name) => {
    const text = gunzippedSample(name).toString('latin1');
    const forms = [text, `${text.replace(/\r?\n/g, '\r\n')}\x1a`, `${text}\n\n`];
    if (!text.endsWith('\n\n')) forms.push(text.replace(/\r?\n$/, ''));
    for (const form of forms) expect((await unpacked(compress(Buffer.from(form, 'latin1')))) === form).toBe(true);
  });

  // The text is cut before it is packed, so the codes give nothing away.
  test.each(WHOLE)('%s is refused when its text stops inside a line', async (name) => {
    const text = gunzippedSample(name);
    const cut = text.subarray(0, text.lastIndexOf('.', text.length - 110) + 1);
    await expect(unpacked(compress(cut))).rejects.toThrow(/^file, line \d+: the text ends .*the \.Z file is cut short/);
  });

  test.each([
    ['crinex/DUTH0630.22O', 'inside an epoch'],
    ['crinex/AJAC3550.21O', 'inside an epoch'],
    ['hourly/kais329w.18o', 'inside an epoch'],
    ['geonet-2005-092/07590920.05n', 'inside a record'],
    ['hourly/WTZZ00DEU_R_20241460600_01H_MN.rnx', 'inside a record'],
    ['products/igs16295.sp3', 'without its closing line, EOF'],
  ])('%s is refused when it lacks its last lines', async (name, cause) => {
    const lines = gunzippedSample(name).toString('latin1').split('\n').slice(0, -3);
    const packed = compress(Buffer.from(`${lines.join('\n')}\n`, 'latin1'));
    await expect(unpacked(packed)).rejects.toThrow(`file, line ${lines.length}: the text ends ${cause}`);
  });

  test.each(['products/COD15007.ERP.Z', 'crinex/sample.crx.Z', 'crinex/bogi1210.09d.Z', 'hourly/brdc2800.15n.Z'])(
    '%s is refused when any of its last 20 bytes are lacking, unless they held only the last line end',
    async (name) => {
      const packed = readFileSync(rinexSample(name));
      const whole = await unpacked(packed);
      for (let lacking = 1; lacking <= 20; lacking++) {
        const isSafe = await unpacked(packed.subarray(0, -lacking)).then(
          (text) => `${text}\n` === whole,
          (error) => error.message.endsWith('cut short'),
        );
        expect(isSafe, `${lacking} bytes`).toBe(true);
      }
    },
  );
});
