import { requireRange } from "../errors";
import { compilePattern, findGroup, type Pattern } from "../text/regex-pattern";
import type { Value } from "../values/value";
import { forEach, type MemberTable } from "./member";

class Group {
  constructor(
    readonly name = "",
    /** Undefined if the group took no part in the match. */
    readonly text?: string,
    readonly index = 0,
  ) {}

  get end(): number {
    return this.index + this.toString().length;
  }

  toString(): string {
    return this.text ?? "";
  }
}

class Match extends Group {
  constructor(
    readonly pattern: Pattern,
    readonly input: string,
    private readonly found: RegExpExecArray | null,
  ) {
    super("0", found?.[0], found?.index);
  }

  get groups(): Group[] {
    const { found } = this;
    return found
      ? this.pattern.groups.map(({ name, index }) => new Group(name, found[index], found.indices?.[index]?.[0]))
      : [this];
  }

  group(key: string | number): Group {
    return groupIn(this.groups, key);
  }

  next(): Match {
    return this.found ? firstMatch(this.pattern, this.input, this.end + (this.text ? 0 : 1)) : this;
  }
}

function groupIn(groups: readonly Group[], key: string | number): Group {
  return groups.find(({ name }) => name === key) ?? groups[Number(key)] ?? new Group();
}

function firstMatch(pattern: Pattern, input: string, start = 0): Match {
  // An empty match must not leave the search inside a surrogate pair, from where it would step back.
  pattern.expression.lastIndex = start + ((input.codePointAt(start - 1) ?? 0) > 0xffff ? 1 : 0);
  return new Match(pattern, input, pattern.expression.exec(input));
}

function allMatches(pattern: Pattern, input: string): Match[] {
  pattern.expression.lastIndex = 0;
  return Array.from(input.matchAll(pattern.expression), (found) => new Match(pattern, input, found));
}

/** Expands `$1`, `${name}`, `$&` and the like. */
function substitute(match: Match, template: string): string {
  const { input } = match;
  return template.replace(/\$(?:(\d+)|\{(\w+)\}|([$&`'+_]))/g, (whole, number?: string, name?: string, mark = "") => {
    const key = number ?? name;
    if (key !== undefined) return findGroup(match.pattern, key) ? String(match.group(key)) : whole;
    const marks: Record<string, unknown> = {
      $: "$",
      "&": match,
      "`": input.slice(0, match.index),
      "'": input.slice(match.end),
      "+": match.groups.at(-1),
      _: input,
    };
    return String(marks[mark]);
  });
}

type Replacement = string | ((match: Match) => string | null);

function replace(pattern: Pattern, input: string, replacement: Replacement, count = -1): string {
  let [result, copied] = ["", 0];
  for (const match of allMatches(pattern, input).slice(0, count < 0 ? undefined : count)) {
    result +=
      input.slice(copied, match.index) +
      (typeof replacement === "string" ? substitute(match, replacement) : (replacement(match) ?? ""));
    copied = match.end;
  }
  return result + input.slice(copied);
}

/** What groups captured is kept between the pieces. */
function split(pattern: Pattern, input: string): string[] {
  const matches = allMatches(pattern, input);
  const pieces = matches.flatMap((match, at) => [
    input.slice(matches[at - 1]?.end ?? 0, match.index),
    ...match.groups.slice(1).flatMap(({ text }) => text ?? []),
  ]);
  return [...pieces, input.slice(matches.at(-1)?.end ?? 0)];
}

const SEARCHES: Record<string, (pattern: Pattern, input: string) => Value> = {
  "bool IsMatch": (pattern, input) => input.search(pattern.expression) >= 0,
  "Match Match": firstMatch,
  "MatchCollection Matches": allMatches,
  "string[] Split": split,
};

const SPACE_ESCAPES: Record<string, string | undefined> = { "\t": "t", "\n": "n", "\f": "f", "\r": "r" };

export const REGEX: MemberTable = {
  "static Regex new(string pattern, [RegexOptions options])": compilePattern,
  ...forEach(Object.entries(SEARCHES), ([method, search]) => ({
    [`${method}(string input)`]: search,
    [`static ${method}(string input, string pattern, [RegexOptions options])`]: (
      input: string,
      pattern: string,
      options?: number,
    ) => search(compilePattern(pattern, options), input),
  })),
  ...forEach(["string replacement", "Func<Match, string> evaluator"], (replacement) => ({
    [`string Replace(string input, ${replacement}, [int count])`]: replace,
    [`static string Replace(string input, string pattern, ${replacement}, [RegexOptions options])`]: (
      input: string,
      pattern: string,
      by: Replacement,
      options?: number,
    ) => replace(compilePattern(pattern, options), input, by),
  })),
  "static string Escape(string str)": (text: string) =>
    text.replace(/[\\*+?|{[()^$.# \t\n\f\r]/g, (mark) => `\\${SPACE_ESCAPES[mark] ?? mark}`),
};

export const GROUP: MemberTable = {
  "bool Success": (group: Group) => group.text !== undefined,
  "string Value": String,
  "string Name": (group: Group) => group.name,
  "int Index": (group: Group) => group.index,
  "int Length": (group: Group) => group.end - group.index,
};

export const MATCH: MemberTable = {
  ...GROUP,
  "GroupCollection Groups": (match: Match) => match.groups,
  "Match NextMatch()": (match: Match) => match.next(),
  "string Result(string replacement)": substitute,
};

export const GROUP_COLLECTION: MemberTable = {
  "int Count": (groups: Group[]) => groups.length,
  "Group this(int groupnum)": groupIn,
  "Group this(string groupname)": groupIn,
};

export const MATCH_COLLECTION: MemberTable = {
  "int Count": (matches: Match[]) => matches.length,
  "Match this(int i)": (matches: Match[], index: number) =>
    matches[requireRange("index", index, 0, matches.length - 1)],
};
