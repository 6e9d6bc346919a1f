// A station's code goes into addresses and file names, so nothing else may pass for one.
import { z } from 'zod';
import { quote } from '../errors';

export const MOST_CODES = 500;

/** Real codes hold underscores too, as BEJ_ and BEJ_00PRT do. */
const CODE = /^\w{4}(\d\d[a-z]{3})?$/i;

export const codesSchema = z
  .array(
    z.string().regex(CODE, {
      error: ({ input }) =>
        `${quote(String(input))} is no station code; write four characters, as POTS, or nine, as POTS00DEU`,
    }),
  )
  .max(MOST_CODES, `the limit is ${MOST_CODES} stations at a time`)
  .transform((codes) => [...new Set(codes.map((code) => code.toUpperCase()))]);

/** The codes of a text as it is typed or pasted, in upper case and each once; or why it holds something else. */
export function codesIn(text: string): { codes: string[]; fault: string | null } {
  const { data = [], error } = codesSchema.safeParse(text.split(/[\s,;]+/).filter(Boolean));
  return { codes: data, fault: error?.issues[0].message ?? null };
}
