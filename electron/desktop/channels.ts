export const CHANNELS = { call: 'posun:call', files: 'posun:files', event: 'posun:event' } as const;
