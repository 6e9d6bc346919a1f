export const CHANNELS = { call: 'posun:call', open: 'posun:open', event: 'posun:event' } as const;
