import type { DialectName } from "./dialect";

const COMMENTS_AND_STRINGS = /--.*|\/\/.*|\/\*[\s\S]*?\*\/|'[^']*'|"[^"\n]*"/g;

/** Spellings that only one dialect has. U-SQL comes first, because it shares DECLARE with T-SQL. */
const SIGNS: readonly (readonly [DialectName, RegExp])[] = [
  [
    "usql",
    /^\s*@\w+\s*=\s*(SELECT|EXTRACT)\b|\bOUTPUT\s+@\w+\s+TO\b|\b(Outputters|Extractors)\.|\bREFERENCE\s+ASSEMBLY\b/m,
  ],
  ["usql", /\bDECLARE\s+(EXTERNAL\s+|CONST\s+)?@\w+\s*(=|(string|long|double|bool)\b)/],
  ["tsql", /^\s*GO\s*$|\bDECLARE\s+@|\bSELECT\s+(DISTINCT\s+)?TOP\s*[(\d]|\b(INTO|FROM|TABLE|JOIN)\s+#|\bdbo\]?\./im],
  [
    "tsql",
    /\b(GETDATE|DATEADD|DATEDIFF|DATEPART|DATENAME|EOMONTH|ISNULL|TRY_CAST|CONVERT|LEN|YEAR|MONTH|IDENTITY)\s*\(/i,
  ],
  ["tsql", /\bFETCH\s+(NEXT|FIRST)\b|\bWITH\s*\(\s*NOLOCK\b|\bSET\s+NOCOUNT\b|^\s*USE\s+[[\w]|[(,=\s]N''/im],
  [
    "sqlite",
    /\bLIMIT\s+\d|\b(julianday|strftime|group_concat)\s*\(|\bFILTER\s*\(\s*WHERE\b|\bQUALIFY\b|^\s*PRAGMA\b/im,
  ],
];

/** The dialect that a script looks like, when something in it gives that away. */
export function guessDialect(script: string): DialectName | undefined {
  const code = script.slice(0, 100_000).replace(COMMENTS_AND_STRINGS, (text) => (text[0] === "'" ? "''" : " "));
  return SIGNS.find(([, sign]) => sign.test(code))?.[0];
}
