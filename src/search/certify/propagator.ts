import type { Literal } from "../../kernel/logic/clauses.ts";

/** Unit propagation that can say which clauses it used. */
export class Propagator {
  readonly clauses: Literal[][] = [];
  private readonly containing = new Map<Literal, number[]>();
  private readonly units: number[] = [];

  /** Returns the clause's index. */
  add(literals: readonly Literal[]): number {
    const clause = [...new Set(literals)];
    const index = this.clauses.push(clause) - 1;
    if (clause.length <= 1) this.units.push(index);
    for (const literal of clause) {
      this.containing.get(literal)?.push(index) ?? this.containing.set(literal, [index]);
    }
    return index;
  }

  /** The clauses, in order, that lead to a conflict once the given one is supposed false. */
  refute(clause: readonly Literal[]): number[] | undefined {
    /** Each false literal, in the order of discovery, with the clause that made it so. */
    const falsified = new Map<Literal, number | undefined>(clause.map((literal) => [literal, undefined]));
    const isConflict = (index: number): boolean => {
      let open = 0;
      for (const literal of this.clauses[index]) {
        if (falsified.has(literal)) continue;
        if (open !== 0 || falsified.has(-literal)) return false;
        open = literal;
      }
      if (open !== 0) falsified.set(-open, index);
      return open === 0;
    };

    let conflict = this.units.find(isConflict);
    for (const literal of falsified.keys()) {
      if (conflict !== undefined) break;
      conflict = this.containing.get(literal)?.find(isConflict);
    }
    if (conflict === undefined) return undefined;

    const used = [conflict];
    const needed = new Set(this.clauses[conflict]);
    for (const [literal, reason] of [...falsified].reverse()) {
      if (reason === undefined || !needed.has(literal)) continue;
      used.push(reason);
      for (const other of this.clauses[reason]) needed.add(other);
    }
    return used.reverse();
  }
}
