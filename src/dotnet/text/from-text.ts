import { raise } from "../errors";
import { isNumeric, type Type, underlying } from "../types";
import type { Value } from "../values/value";
import { type Culture, EN_US } from "./culture";
import { readDate, toDateTime } from "./date-parse";
import { parseNumber } from "./number-parse";
import { parseTimeSpan } from "./time-span-text";

/** `T.Parse(text, culture)` */
export function fromText(declared: Type, text: string, culture: Culture = EN_US): Value {
  const type = underlying(declared);
  if (isNumeric(type)) return parseNumber(type, text, undefined, culture);
  const invalid = (): never => raise("Format", `"${text}" is not a valid ${type.text}.`);
  switch (type.name) {
    case "string":
      return text;
    case "bool":
      return /^(true|false)$/i.test(text.trim()) ? /t/i.test(text) : invalid();
    case "char":
      return text.length === 1 ? text.charCodeAt(0) : invalid();
    case "DateTime":
      return toDateTime(readDate(text, culture));
    case "TimeSpan":
      return parseTimeSpan(text);
    case "Guid": {
      const bare = text
        .trim()
        .toLowerCase()
        .replace(/^\{(.{36})\}$|^\((.{36})\)$/, "$1$2");
      const match = /^([\da-f]{8})(-?)([\da-f]{4})\2([\da-f]{4})\2([\da-f]{4})\2([\da-f]{12})$/.exec(bare) ?? invalid();
      return [match[1], ...match.slice(3)].join("-");
    }
    default:
      return raise("InvalidCast", `Text cannot be read as ${type.text}.`);
  }
}
