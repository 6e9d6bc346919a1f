export const OVERVIEW_TASKS = {};
