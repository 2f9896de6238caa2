/** Tasks for a pool, with the `progress` that it asks for. */
export interface NumberedTasks<Task> {
  readonly tasks: Generator<Task>;
  progress(): number;
}

/** The work of one item, in any unit. It is above 0. */
export type WorkOf = (index: number) => number;

/** `count` tasks, each made when the pool takes it. Without `workOf`, they cost about the same. */
export function numberedTasks<Task>(
  count: number,
  task: (index: number) => Task,
  workOf?: WorkOf,
): NumberedTasks<Task> {
  let taken = 0;
  function* tasks(): Generator<Task> {
    while (taken < count) yield task(taken++);
  }
  return { tasks: tasks(), progress: shareOfWork(count, () => taken, workOf) };
}

/** The share of the work that lies in the first `taken()` of `count` items, as that number grows. */
export function shareOfWork(count: number, taken: () => number, workOf?: WorkOf): () => number {
  if (!workOf) return () => taken() / count;
  let [total, work, next] = [0, 0, 0];
  for (let index = 0; index < count; index++) total += workOf(index);
  return () => {
    for (const end = taken(); next < end; next++) work += workOf(next);
    return work / total;
  };
}
