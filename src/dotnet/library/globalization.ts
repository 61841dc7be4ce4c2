import { requireRange } from "../errors";
import { lowerCase, upperCase } from "../text/characters";
import { type Culture, calendarNames, dateSeparator, EN_US, findCulture, INVARIANT } from "../text/culture";
import { expandDateFormat } from "../text/date-format";
import { type DateTime, TICKS } from "../values/date-time";
import { forEach, type MemberTable } from "./member";

/** Each object that a CultureInfo leads to is held as the culture itself. */
const itself = (culture: Culture): Culture => culture;

export const THREAD: MemberTable = {
  "static Thread CurrentThread": () => EN_US,
  "CultureInfo CurrentCulture": itself,
  "CultureInfo CurrentUICulture": itself,
};

export const CULTURE_INFO: MemberTable = {
  "static CultureInfo new(string name, [bool useUserOverride])": findCulture,
  "static CultureInfo GetCultureInfo(string name)": findCulture,
  "static CultureInfo CreateSpecificCulture(string name)": findCulture,
  "static CultureInfo InvariantCulture": () => INVARIANT,
  "static CultureInfo CurrentCulture": () => EN_US,
  "static CultureInfo CurrentUICulture": () => EN_US,
  "string Name": (culture: Culture) => culture.name,
  "string TwoLetterISOLanguageName": (culture: Culture) => culture.name.slice(0, 2) || "iv",
  "DateTimeFormatInfo DateTimeFormat": itself,
  "NumberFormatInfo NumberFormat": itself,
  "TextInfo TextInfo": itself,
  "Calendar Calendar": itself,
};

const PATTERNS = {
  ShortDate: "d",
  LongDate: "D",
  ShortTime: "t",
  LongTime: "T",
  FullDateTime: "F",
  MonthDay: "M",
  YearMonth: "Y",
  SortableDateTime: "s",
  UniversalSortableDateTime: "u",
  RFC1123: "R",
};

export const DATE_TIME_FORMAT_INFO: MemberTable = {
  "static DateTimeFormatInfo InvariantInfo": () => INVARIANT,
  "static DateTimeFormatInfo CurrentInfo": () => EN_US,
  ...forEach(Object.entries(PATTERNS), ([name, format]) => ({
    [`string ${name}Pattern`]: (culture: Culture) => expandDateFormat(format, culture).pattern,
  })),
  "string DateSeparator": dateSeparator,
  "string TimeSeparator": () => ":",
  "string AMDesignator": (culture: Culture) => culture.am,
  "string PMDesignator": (culture: Culture) => culture.pm,
  ...forEach(
    [
      ["", "months", "days"],
      ["Abbreviated", "shortMonths", "shortDays"],
    ] as const,
    ([length, months, days]) => ({
      [`string Get${length}MonthName(int month)`]: (culture: Culture, month: number) =>
        calendarNames(culture)[months][requireRange("month", month, 1, 13) - 1] ?? "",
      [`string Get${length}DayName(DayOfWeek dayofweek)`]: (culture: Culture, day: number) =>
        calendarNames(culture)[days][requireRange("dayofweek", day, 0, 6)],
    }),
  ),
};

export const NUMBER_FORMAT_INFO: MemberTable = {
  "static NumberFormatInfo InvariantInfo": () => INVARIANT,
  "static NumberFormatInfo CurrentInfo": () => EN_US,
  "string NumberDecimalSeparator": (culture: Culture) => culture.point,
  "string NumberGroupSeparator": (culture: Culture) => culture.group,
  "string CurrencySymbol": (culture: Culture) => culture.currency,
};

export const TEXT_INFO: MemberTable = {
  "string ToUpper(string str)": (_: Culture, text: string) => upperCase(text),
  "string ToLower(string str)": (_: Culture, text: string) => lowerCase(text),
  // A word all in capitals is taken for an acronym, and left alone.
  "string ToTitleCase(string str)": (_: Culture, text: string) =>
    text.replace(/\p{L}[\p{L}\p{M}\p{N}']*/gu, (word) =>
      /\p{Ll}/u.test(word) ? upperCase(word[0]) + lowerCase(word.slice(1)) : word,
    ),
};

/** `rule` is a CalendarWeekRule: the first week needs 1, 7 or 4 days of the new year. */
function weekOfYear(date: DateTime, rule: number, firstDay: number): number {
  const daysNeeded = [1, 7, 4][requireRange("rule", rule, 0, 2)];
  const day = date.dayOfYear - 1;
  const daysBeforeNewYear = (date.dayOfWeek - day - requireRange("firstDayOfWeek", firstDay, 0, 6) + 7 * 54) % 7;
  const week = Math.floor((day + daysBeforeNewYear) / 7) + (7 - daysBeforeNewYear >= daysNeeded ? 1 : 0);
  return week > 0 ? week : weekOfYear(date.addTicks(-BigInt(day + 1) * TICKS.day), rule, firstDay);
}

export const CALENDAR: MemberTable = {
  "int GetWeekOfYear(DateTime time, CalendarWeekRule rule, DayOfWeek firstDayOfWeek)": (
    _: Culture,
    date: DateTime,
    rule: number,
    firstDay: number,
  ) => weekOfYear(date, rule, firstDay),
};
