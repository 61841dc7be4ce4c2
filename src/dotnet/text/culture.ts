import { raise } from "../errors";

interface CalendarNames {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  /** From Sunday. */
  readonly days: readonly string[];
  readonly shortDays: readonly string[];
}

/** How a culture writes numbers and dates. In the number patterns `n` is the number and `$` the currency symbol. */
export interface Culture {
  readonly name: string;
  readonly point: string;
  readonly group: string;
  readonly currency: string;
  readonly currencyDigits: number;
  readonly money: string;
  readonly negativeMoney: string;
  readonly percent: string;
  readonly shortDate: string;
  readonly longDate: string;
  readonly longTime: string;
  readonly monthDay: string;
  readonly yearMonth: string;
  readonly am: string;
  readonly pm: string;
}

export const EN_US: Culture = {
  name: "en-US",
  point: ".",
  group: ",",
  currency: "$",
  currencyDigits: 2,
  money: "$n",
  negativeMoney: "($n)",
  percent: "n %",
  shortDate: "M/d/yyyy",
  longDate: "dddd, MMMM d, yyyy",
  longTime: "h:mm:ss tt",
  monthDay: "MMMM d",
  yearMonth: "MMMM yyyy",
  am: "AM",
  pm: "PM",
};

export const INVARIANT: Culture = {
  ...EN_US,
  name: "",
  currency: "¤",
  shortDate: "MM/dd/yyyy",
  longDate: "dddd, dd MMMM yyyy",
  longTime: "HH:mm:ss",
  monthDay: "MMMM dd",
  yearMonth: "yyyy MMMM",
};

const NO_BREAK_SPACE = "\u00a0";
const DAY_FIRST: Culture = {
  ...EN_US,
  shortDate: "dd/MM/yyyy",
  longDate: "dddd d MMMM yyyy",
  longTime: "HH:mm:ss",
  monthDay: "d MMMM",
  negativeMoney: "-$n",
};
const EURO: Culture = { ...DAY_FIRST, point: ",", group: ".", currency: "€", money: "n $", negativeMoney: "-n $" };
const GERMAN: Culture = { ...EURO, shortDate: "dd.MM.yyyy", longDate: "dddd, d. MMMM yyyy", monthDay: "d. MMMM" };
const IBERIAN = { longDate: "dddd, d' de 'MMMM' de 'yyyy", monthDay: "d 'de' MMMM", yearMonth: "MMMM' de 'yyyy" };
const EAST_ASIAN: Culture = {
  ...DAY_FIRST,
  currency: "¥",
  percent: "n%",
  longDate: "yyyy'年'M'月'd'日'",
  longTime: "H:mm:ss",
  monthDay: "M月d日",
  yearMonth: "yyyy'年'M'月'",
};

/** The first culture of a language also answers to the language's own name, such as `fr`. */
const CULTURES: readonly Culture[] = [
  INVARIANT,
  EN_US,
  { ...DAY_FIRST, name: "en-GB", currency: "£", percent: "n%", longDate: "dd MMMM yyyy" },
  {
    ...DAY_FIRST,
    name: "en-AU",
    percent: "n%",
    shortDate: "d/MM/yyyy",
    longDate: "dddd, d MMMM yyyy",
    longTime: "h:mm:ss tt",
  },
  {
    ...DAY_FIRST,
    name: "en-CA",
    shortDate: "yyyy-MM-dd",
    longDate: "MMMM d, yyyy",
    longTime: "h:mm:ss tt",
    yearMonth: "MMMM, yyyy",
  },
  { ...EURO, name: "fr-FR", group: NO_BREAK_SPACE },
  {
    ...EURO,
    name: "fr-CA",
    group: NO_BREAK_SPACE,
    currency: "$",
    negativeMoney: "(n $)",
    shortDate: "yyyy-MM-dd",
    longDate: "d MMMM yyyy",
    yearMonth: "MMMM, yyyy",
  },
  { ...GERMAN, name: "de-DE" },
  { ...GERMAN, name: "de-CH", point: ".", group: "'", currency: "CHF", money: "$ n", negativeMoney: "$-n" },
  { ...EURO, ...IBERIAN, name: "es-ES", longTime: "H:mm:ss", am: "a. m.", pm: "p. m." },
  { ...DAY_FIRST, ...IBERIAN, name: "es-MX", longTime: "hh:mm:ss tt", am: "a. m.", pm: "p. m." },
  { ...EURO, name: "it-IT", money: "$ n", negativeMoney: "-$ n", percent: "n%" },
  { ...EURO, name: "nl-NL", money: "$ n", negativeMoney: "$ -n", shortDate: "d-M-yyyy" },
  { ...EURO, ...IBERIAN, name: "pt-BR", currency: "R$", money: "$ n", negativeMoney: "-$ n", percent: "n%" },
  { ...EURO, ...IBERIAN, name: "pt-PT", group: NO_BREAK_SPACE, percent: "n%", longDate: "d' de 'MMMM' de 'yyyy" },
  {
    ...GERMAN,
    name: "da-DK",
    currency: "kr.",
    money: "$ n",
    negativeMoney: "$ -n",
    shortDate: "dd-MM-yyyy",
    longDate: "d. MMMM yyyy",
  },
  {
    ...EURO,
    name: "sv-SE",
    group: NO_BREAK_SPACE,
    currency: "kr",
    shortDate: "yyyy-MM-dd",
    longDate: "'den 'd MMMM yyyy",
    monthDay: "'den 'd MMMM",
  },
  { ...EAST_ASIAN, name: "ja-JP", currencyDigits: 0, shortDate: "yyyy/MM/dd", am: "午前", pm: "午後" },
  { ...EAST_ASIAN, name: "zh-CN", negativeMoney: "$-n", shortDate: "yyyy/M/d", am: "上午", pm: "下午" },
];

export function findCulture(name: string): Culture {
  const wanted = name.toLowerCase();
  const culture = CULTURES.find((known) => `${known.name.toLowerCase()}-`.startsWith(`${wanted}-`));
  if (culture) return culture;
  const supported = CULTURES.flatMap((known) => known.name || []).join(", ");
  return raise("CultureNotFound", `The culture "${name}" is not supported. These are: ${supported}.`);
}

export function dateSeparator(culture: Culture): string {
  return culture.shortDate.replace(/[dMy]/g, "")[0];
}

export function shortTime(culture: Culture): string {
  return culture.longTime.replace(":ss", "");
}

const namesByLanguage = new Map<string, CalendarNames>();

export function calendarNames(culture: Culture): CalendarNames {
  const language = culture.name.slice(0, 2) || "en";
  const known = namesByLanguage.get(language);
  if (known) return known;
  const list = (options: Intl.DateTimeFormatOptions): string[] => {
    const { format } = new Intl.DateTimeFormat(language, { ...options, timeZone: "UTC" });
    // 2023 began on a Sunday.
    return Array.from({ length: options.month ? 12 : 7 }, (_, index) =>
      format(options.month ? Date.UTC(2023, index) : Date.UTC(2023, 0, index + 1)),
    );
  };
  const names = {
    months: list({ month: "long" }),
    shortMonths: list({ month: "short" }),
    days: list({ weekday: "long" }),
    shortDays: list({ weekday: "short" }),
  };
  namesByLanguage.set(language, names);
  return names;
}
