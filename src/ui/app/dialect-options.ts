import { DIALECT_NAMES, DIALECT_TITLES } from "../../sql/dialect";

export const DIALECT_OPTIONS = DIALECT_NAMES.map((value) => ({ value, label: DIALECT_TITLES[value] }));
