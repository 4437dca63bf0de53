import { completing } from "../../meaning/model/schedule.ts";
import type { Candidate } from "./evaluator.ts";
import { NOISE } from "./nearness.ts";

/** A full pool has room for so many with one pattern of preemptions, if there are others to take in. */
const MAX_ALIKE = 2;
/** The member of rank r, from 0, is a parent in proportion to 1 / (r + this). */
const RANK_OFFSET = 2;

/** Two hashes of what a candidate's schedules do. */
export interface Signature {
  /** Which pieces are preempted. Families that grow in different ways differ in this. */
  readonly preemptions: number;
  /** Also the job of each piece, and the releases during it. Cases that agree in this are mostly of one cone. */
  readonly decisions: number;
}

const mixed = (hash: number, value: number): number => (Math.imul(hash, 1_000_003) + value) | 0;

export function signatureOf({ views, rivals }: Candidate, rules: readonly string[]): Signature {
  let [preemptions, decisions] = [0, 0];
  for (const view of new Set([views.all, views.other])) {
    const { jobs, arrivals } = view;
    for (const rule of rules) {
      const schedule = view.schedule(rule);
      const completes = completing(schedule);
      let released = 0;
      schedule.forEach(({ job, end }, piece) => {
        while (released < jobs.length && jobs[arrivals[released]].release < end) released++;
        preemptions = mixed(preemptions, completes[piece] ? 1 : 2);
        decisions = mixed(mixed(decisions, job), released);
      });
    }
  }
  for (const [sequence] of rivals.values())
    for (const { job } of sequence) decisions = mixed(decisions, job + 1);
  return { preemptions, decisions };
}

interface Member {
  readonly candidate: Candidate;
  readonly preemptions: number;
  /** How often it has been a parent. */
  tries: number;
}

/**
 * The best few candidates of one size. The prefixes of a deep family score less than the best of their own
 * sizes, so one pattern of preemptions may not crowd out the others.
 */
export class Pool {
  /** The best first. */
  private readonly members: Member[] = [];

  constructor(private readonly capacity: number) {}

  get best(): Candidate | undefined {
    return this.members[0]?.candidate;
  }

  /** The scores of the first few together. It moves for as long as the search gets anywhere at this size. */
  get merit(): number {
    return this.members.slice(0, 3).reduce((sum, { candidate }) => sum + candidate.score, 0);
  }

  /** What a candidate must score to be sure of a place. */
  get bar(): number {
    return this.members[this.capacity - 1]?.candidate.score ?? Number.NEGATIVE_INFINITY;
  }

  /** A member to change. Better ones are taken more often, and a newcomer until it has caught up. */
  parent(): Candidate | undefined {
    let [chosen, least]: [Member | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const [rank, member] of this.members.entries()) {
      const cost = (member.tries + 1) * (rank + RANK_OFFSET);
      if (cost < least) [chosen, least] = [member, cost];
    }
    if (chosen) chosen.tries++;
    return chosen?.candidate;
  }

  add(candidate: Candidate, preemptions: number): void {
    const { members } = this;
    const { score } = candidate;
    // A twin takes the place of the old one, so that the search drifts along a plateau.
    const twin = members.findIndex(
      (member) => member.preemptions === preemptions && Math.abs(member.candidate.score - score) <= NOISE,
    );
    if (twin >= 0) {
      members[twin] = { ...members[twin], candidate };
      return;
    }
    const place = members.findIndex((member) => member.candidate.score <= score + NOISE);
    members.splice(place < 0 ? members.length : place, 0, { candidate, preemptions, tries: 0 });
    if (members.length <= this.capacity) return;
    const betterAlike = (member: Member, rank: number): number =>
      members.slice(0, rank).filter((other) => other.preemptions === member.preemptions).length;
    const surplus = members.findLastIndex((member, rank) => betterAlike(member, rank) >= MAX_ALIKE);
    members.splice(surplus < 0 ? this.capacity : surplus, 1);
  }
}
