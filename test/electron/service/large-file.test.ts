import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkLargeFile } from '../../../electron/service/large-file';
import { folderWith } from '../../support/command';

test('a large file is refused for its rows only if it has too many, wherever the pieces cut them', () => {
  const check = (rows) => () =>
    checkLargeFile(join(folderWith({ rows: Buffer.alloc(3 * rows, '12\n') }), 'rows'), 3 * rows);
  expect(check(10_000_000)).not.toThrow();
  expect(check(10_000_010)).toThrow('rows: the limit is 10000000 rows a file');
});
