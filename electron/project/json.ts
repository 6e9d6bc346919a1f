import type { ZodType } from 'zod';

/** Undefined for stored JSON that does not fit its schema. */
export function parsed<T>(schema: ZodType<T>, json: string): T | undefined {
  try {
    return schema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}
