import { loadOverload, type UserModule } from './api/dsl/user-functions.ts';
import { runTask } from './engine/node/tasks.ts';
import type { Task } from './engine/parallel.ts';

export default (task: Task): ReturnType<typeof runTask> =>
  runTask(task, (module) => loadOverload(module as UserModule));
