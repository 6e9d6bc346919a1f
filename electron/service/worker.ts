import type { Progress } from '../../shared/detection/findings';
import { TASKS, type TaskMessage } from './tasks';

export function runTask({ name, input, share }: TaskMessage): unknown {
  const task = TASKS[name] as (input: unknown, progress: Progress) => unknown;
  return task(input, (done) => share.fill(done));
}
