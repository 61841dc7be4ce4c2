import type { PracticeTable } from "../course/course";
import { setupScript } from "../course/practice-table";
import { Database } from "../worker/database";

/** The course's tables, for a learner to run anything on. Each run finds them as the lesson describes them. */
export class PracticeDatabase extends Database {
  private readonly setup: string;

  constructor(tables: readonly PracticeTable[]) {
    const setup = setupScript(tables);
    super(setup);
    this.setup = setup;
  }

  override run(...[request, report]: Parameters<Database["run"]>): ReturnType<Database["run"]> {
    // A replay skips the script's writes, and so needs what they left.
    if (!request.replay && this.state.getState().origin !== this.setup) {
      this.state.setState({ origin: this.setup });
      this.restart();
    }
    return super.run(request, report);
  }
}
