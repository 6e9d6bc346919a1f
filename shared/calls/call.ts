import { z } from 'zod';

/** A call's request as a schema, which the service checks, and its response as a type. */
export interface CallType<Schema extends z.ZodType = z.ZodType, Response = unknown> {
  readonly request: Schema;
  /** Never set. */
  readonly response?: { readonly value: Response };
}

export function takes<Shape extends z.ZodRawShape>(
  shape: Shape,
): { gives<Response>(): CallType<z.ZodObject<Shape, z.core.$strict>, Response> } {
  return { gives: () => ({ request: z.strictObject(shape) }) };
}

export type ResponseOf<Type extends CallType> = NonNullable<Type['response']>['value'];

/** What answers a list of calls. */
export type Handlers<Calls extends Record<string, CallType>> = {
  [M in keyof Calls]: (request: z.output<Calls[M]['request']>) => ResponseOf<Calls[M]> | Promise<ResponseOf<Calls[M]>>;
};
