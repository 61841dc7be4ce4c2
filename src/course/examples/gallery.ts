import type { Example } from "./example";
import { SQLITE_EXAMPLES } from "./sqlite";
import { TSQL_EXAMPLES } from "./tsql";
import { USQL_EXAMPLES } from "./usql";

export const GALLERY: readonly Example[] = [
  ...SQLITE_EXAMPLES.map((example): Example => ({ ...example, dialect: "sqlite" })),
  ...TSQL_EXAMPLES.map((example): Example => ({ ...example, dialect: "tsql" })),
  ...USQL_EXAMPLES.map((example): Example => ({ ...example, dialect: "usql" })),
];
