/** What a script can reach outside the database. The page and the command each supply their own. */
export interface ScriptFiles {
  /** Every path that `read` knows, for file sets. */
  list(): Promise<readonly string[]>;
  read(path: string): Promise<Uint8Array | undefined>;
}

/** A file that a script wrote. A failed script has none. */
export interface OutputFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}
