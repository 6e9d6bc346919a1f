export const COMPARISON_TASKS = {};
