import { useEffect, useRef, useState } from "react";
import { Database } from "../../worker/database";
import { reportFailure } from "../../workspace/toasts";

export interface Job<Answer> {
  readonly busy: boolean;
  /** From the latest work that ended by itself. */
  readonly answer?: Answer;
  /** Stops any work that is under way, and starts this. */
  start(work: (worker: Database) => Promise<Answer>): void;
  stop(): void;
}

/** Work in a worker that holds nobody's tables, and so can be ended at any moment. It ends with the component. */
export function useJob<Answer>(): Job<Answer> {
  const [worker] = useState(() => new Database(""));
  const [busy, setBusy] = useState(false);
  const [answer, setAnswer] = useState<Answer>();
  const underWay = useRef<Promise<Answer>>(undefined);
  useEffect(() => () => worker.close(), [worker]);

  function stop(): void {
    if (underWay.current) worker.close();
    underWay.current = undefined;
    setBusy(false);
  }

  function start(work: (worker: Database) => Promise<Answer>): void {
    stop();
    const own = work(worker);
    underWay.current = own;
    setBusy(true);
    own
      .then((outcome) => underWay.current === own && setAnswer(outcome), reportFailure)
      .finally(() => {
        if (underWay.current !== own) return;
        underWay.current = undefined;
        setBusy(false);
      });
  }

  return { busy, answer, start, stop };
}
