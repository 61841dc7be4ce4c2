/** A sum that carries its own rounding error, step for step as SQLite's does (Kahan, Babuška and Neumaier). */
export class CompensatedSum {
  private error = 0;

  constructor(private sum = 0) {}

  add(term: number): void {
    const { sum } = this;
    const total = sum + term;
    this.error += Math.abs(sum) > Math.abs(term) ? sum - total + term : term - total + sum;
    this.sum = total;
  }

  get value(): number {
    return Number.isFinite(this.error) ? this.sum + this.error : this.sum;
  }
}
