export const MODEL_CALLS = {};
