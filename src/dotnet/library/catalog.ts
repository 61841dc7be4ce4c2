import { elementType, isEnum, isNumeric, type Type, typeOf } from "../types";
import {
  ARRAY,
  DICTIONARY,
  GROUPING,
  HASH_SET,
  KEY_VALUE_PAIR,
  LIST,
  SQL_ARRAY,
  SQL_MAP,
  tupleMembers,
} from "./collections";
import { CONVERT } from "./convert";
import { DATE_TIME_MEMBERS, DATE_TIME_OFFSET, TIME_SPAN_MEMBERS } from "./dates";
import { BIT_CONVERTER, ENCODING } from "./encodings";
import { ENUMERABLE } from "./enumerable";
import { ENUMERABLE_KEYS, ORDERED_ENUMERABLE } from "./enumerable-keys";
import { ENUMERABLE_RESULTS } from "./enumerable-results";
import { CALENDAR, CULTURE_INFO, DATE_TIME_FORMAT_INFO, NUMBER_FORMAT_INFO, TEXT_INFO, THREAD } from "./globalization";
import { PATH, URI } from "./locations";
import { MATH, RANDOM } from "./math";
import { type Bindings, type Member, type MemberTable, readTable } from "./member";
import { ANY_VALUE, ENVIRONMENT, enumTable, NULLABLE, OBJECT_STATICS, TYPE } from "./objects";
import { BOOL_MEMBERS, CHAR_MEMBERS, GUID_MEMBERS, numberMembers } from "./primitives";
import { GROUP, GROUP_COLLECTION, MATCH, MATCH_COLLECTION, REGEX } from "./regex";
import { STRING_COMPARER, STRING_SEARCH } from "./string-search";
import { STRING_MEMBERS } from "./strings";

/** All that a script can reach. */
const TABLES = new Map<string, MemberTable>(
  Object.entries({
    Array: ARRAY,
    BitConverter: BIT_CONVERTER,
    bool: BOOL_MEMBERS,
    Calendar: CALENDAR,
    char: CHAR_MEMBERS,
    Convert: CONVERT,
    CultureInfo: CULTURE_INFO,
    DateTime: DATE_TIME_MEMBERS,
    DateTimeFormatInfo: DATE_TIME_FORMAT_INFO,
    DateTimeOffset: DATE_TIME_OFFSET,
    Dictionary: DICTIONARY,
    Encoding: ENCODING,
    Enumerable: { ...ENUMERABLE, ...ENUMERABLE_KEYS, ...ENUMERABLE_RESULTS },
    Environment: ENVIRONMENT,
    Group: GROUP,
    GroupCollection: GROUP_COLLECTION,
    Guid: GUID_MEMBERS,
    HashSet: HASH_SET,
    IGrouping: GROUPING,
    IOrderedEnumerable: ORDERED_ENUMERABLE,
    KeyValuePair: KEY_VALUE_PAIR,
    List: LIST,
    Match: MATCH,
    MatchCollection: MATCH_COLLECTION,
    Math: MATH,
    Nullable: NULLABLE,
    NumberFormatInfo: NUMBER_FORMAT_INFO,
    object: OBJECT_STATICS,
    Path: PATH,
    Random: RANDOM,
    Regex: REGEX,
    SqlArray: SQL_ARRAY,
    SqlMap: SQL_MAP,
    string: { ...STRING_MEMBERS, ...STRING_SEARCH },
    StringComparer: STRING_COMPARER,
    TextInfo: TEXT_INFO,
    Thread: THREAD,
    TimeSpan: TIME_SPAN_MEMBERS,
    Type: TYPE,
    Uri: URI,
  }),
);

function tableOf(type: Type): MemberTable {
  if (isNumeric(type)) return numberMembers(type);
  if (isEnum(type)) return enumTable(type);
  return type.name === "Tuple" ? tupleMembers(type.args.length) : (TABLES.get(type.name) ?? {});
}

/** An anonymous type has its own names for a Tuple's Item1, Item2 and so on. */
function named(member: Member, { fields }: Type): Member {
  return { ...member, name: fields?.[Number(member.name.replace("Item", "")) - 1] ?? member.name };
}

const membersByType = new Map<Type, readonly Member[]>();

/** A type's static and instance members, with those that every value has. */
export function membersOf(type: Type): readonly Member[] {
  const members =
    membersByType.get(type) ?? readTable({ ...ANY_VALUE, ...tableOf(type) }).map((member) => named(member, type));
  membersByType.set(type, members);
  return members;
}

/** The LINQ methods that can be called on a value of this type, which they take as their first argument. */
export function extensionsOf(type: Type): readonly Member[] {
  if (!elementType(type)) return [];
  return membersOf(typeOf("Enumerable")).filter(
    (member) => member.isStatic && member.parameters?.[0]?.type.name === "IEnumerable",
  );
}

/** What the type parameters in a type's own table stand for. */
export function bindingsOf(type: Type): Bindings {
  const numbered = type.args.map((_, index) => `T${index + 1}`);
  const names = type.name === "Tuple" ? numbered : type.args.length === 1 ? ["T"] : ["TKey", "TValue"];
  return { TSelf: type, ...Object.fromEntries(type.args.map((arg, index) => [names[index], arg])) };
}
