export const NETWORK_CALLS = {};
