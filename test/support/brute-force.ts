import { wholeRows } from "./instances.ts";

/**
 * The least total completion time over all schedules that decide once a tick: go on, switch or idle.
 * It assumes nothing about the shape of an optimum. Every p must be positive.
 */
export function tickOptimum(instance) {
  const jobs = wholeRows(instance);
  const repeat = instance.model.repeat.approximate();
  const lastRelease = Math.max(...jobs.map(({ r }) => r));
  const horizon = lastRelease + jobs.reduce((total, { s, p }) => total + s + p, 0);
  const memo = new Map();

  function best(time, left, running, spent) {
    if (left.every((work) => work === 0)) return 0;
    if (time >= horizon) return Number.POSITIVE_INFINITY;
    const key = `${time} ${left} ${running} ${repeat > 0 ? spent : Math.min(spent, jobs[running]?.s ?? 0)}`;
    if (memo.has(key)) return memo.get(key);

    const lost = running < 0 ? 0 : repeat * Math.max(0, spent - jobs[running].s);
    const stopped = lost > 0 ? left.with(running, left[running] + lost) : left;
    let least = best(time + 1, stopped, -1, 0);
    jobs.forEach(({ r, s }, job) => {
      if (r > time || left[job] === 0) return;
      const [work, age] = job === running ? [left, spent] : [stopped, 0];
      const after = age < s ? work : work.with(job, Math.max(0, work[job] - 1));
      const rest =
        after[job] === 0 ? time + 1 + best(time + 1, after, -1, 0) : best(time + 1, after, job, age + 1);
      least = Math.min(least, rest);
    });
    memo.set(key, least);
    return least;
  }
  return best(
    0,
    jobs.map(({ p }) => p),
    -1,
    0,
  );
}

/** Algorithm H read straight off the paper, with no heap: at each event, look at every job. */
export function naiveH(instance, ties) {
  const repeat = instance.model.repeat.approximate();
  const jobs = wholeRows(instance).map((job) => ({ ...job, done: undefined }));
  let [now, running, began] = [0, undefined, 0];
  while (jobs.some(({ done }) => done === undefined)) {
    const finish = (job) => (job === running ? began : now) + job.s + job.p;
    const rank = (job) => (job === running ? (ties === "keep" ? -1 : 1) : 0);
    const [choice] = jobs
      .filter((job) => job.done === undefined && job.r <= now)
      .sort((a, b) => finish(a) - finish(b) || rank(a) - rank(b) || a.s - b.s || a.r - b.r);
    if (choice !== running) {
      if (running) running.p -= (1 - repeat) * Math.max(0, now - began - running.s);
      [running, began] = [choice, now];
    }
    const next = Math.min(...jobs.map(({ r }) => (r > now ? r : Number.POSITIVE_INFINITY)));
    if (running && finish(running) <= next) {
      running.done = finish(running);
      [now, running] = [running.done, undefined];
    } else now = next;
  }
  return jobs.map(({ done }) => done);
}
