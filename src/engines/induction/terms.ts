import { FALSE, type Formula, le, TRUE } from "../../logic/formula.ts";
import { Linear } from "../../logic/linear.ts";
import { Script } from "../../logic/script.ts";
import type { TieRule } from "../../model/ties.ts";

/**
 * Builds the terms of one obligation. Given constants it computes constants, which is how the tests
 * run the abstract machines beside the simulator.
 */
export class Terms {
  readonly script: Script;
  /** The setup time. */
  readonly s: Linear;

  constructor(heading: readonly string[], setup?: Linear) {
    this.script = new Script(heading);
    this.s = setup ?? this.script.real("s");
    this.script.assert(le(Linear.ZERO, this.s));
  }

  choose(condition: Formula, yes: Linear, no: Linear): Linear {
    return this.script.choose(`t${this.script.meanings.size}`, condition, yes, no);
  }

  min(a: Linear, b: Linear): Linear {
    return this.choose(le(a, b), a, b);
  }

  max(a: Linear, b: Linear): Linear {
    return this.choose(le(b, a), a, b);
  }

  indicator(condition: Formula): Linear {
    return this.choose(condition, Linear.of(1), Linear.ZERO);
  }

  /** The size of a job that arrives. */
  newSize(): Linear {
    const size = this.script.real("a");
    this.script.assert(le(this.s, size), "A job of size a arrives.");
    return size;
  }

  onTie(ties: TieRule, name: string): Formula {
    return ties === "any" ? this.script.flag(name) : ties === "preempt" ? TRUE : FALSE;
  }
}

/** `goal` must follow from the script's assertions. */
export interface Obligation {
  readonly name: string;
  readonly script: Script;
  readonly goal: Formula;
}
