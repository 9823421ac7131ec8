import type { TaskResult } from '@preprocessor/contracts';
import { Refusal } from '../refusal';

/** Acts on each task by itself, with all its checks, so that one refusal spoils no other. */
export async function forEachTask<Task extends { id: string }>(
  tasks: Task[],
  act: (task: Task) => Promise<unknown>,
): Promise<TaskResult[]> {
  const results: TaskResult[] = [];

  for (const task of tasks) {
    try {
      await act(task);
      results.push({ task: task.id, refusal: null });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.push({ task: task.id, refusal: { code: error.code, detail: error.message } });
    }
  }
  return results;
}
