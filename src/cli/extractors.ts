import { readFile } from "node:fs/promises";
import type { UserExtractor } from "../sql/script-files";
import type { RunCall } from "./arguments";
import { reasonOf } from "./root";

/** The files of `--extractor`. To name one on the command line is to allow it. */
export function readExtractors(named: RunCall["extractors"]): Promise<UserExtractor[]> {
  return Promise.all(
    named.map(async ({ name, path }) => {
      const source = await readFile(path, "utf8").catch((error) => {
        throw new Error(`${path}: ${reasonOf(error)}`);
      });
      return { name, source, allowed: true };
    }),
  );
}
