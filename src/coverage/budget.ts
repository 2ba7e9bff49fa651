/** Steps that one question about one match may take. A switch of 2,000 cases takes under 10,000. */
const WORK_LIMIT = 1_000_000;

export class TooComplex extends Error {}

/** Exhaustiveness is NP-hard. Work is counted in steps, not time, so that every machine gives the same answer. */
export class Budget {
  constructor(private left: number = WORK_LIMIT) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new TooComplex();
  }
}
