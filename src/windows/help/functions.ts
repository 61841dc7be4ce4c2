import type { FunctionName } from "../catalog";
import { AGGREGATE_HELP } from "./aggregates";
import { RANK_HELP } from "./ranks";
import type { Help } from "./topic";
import { VALUE_HELP } from "./values";

/** Apart from the catalog, to stay out of the first download. Its type makes a new entry there need its help here. */
export const HELP: Readonly<Record<FunctionName, Help>> = { ...AGGREGATE_HELP, ...RANK_HELP, ...VALUE_HELP };
