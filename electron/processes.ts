import { codeOf } from './file-faults';

/** For telling what a killed program left from another's work in hand. Another user's process counts as running. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
