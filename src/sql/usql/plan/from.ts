import { commonType } from "../../../dotnet/check/conversions";
import { CompileError } from "../../../dotnet/errors";
import { nullable } from "../../../dotnet/types";
import { spanning } from "../../../windows/span";
import { column, derived, item, literal, query, select } from "../../syntax/build";
import type { ColumnRef, DerivedSource, Expr, Item, Source, TableSource } from "../../syntax/tree";
import { findAll } from "../../syntax/visit";
import { isScalar } from "../stored-forms";
import type { Aliased, From, Join, Node, RowsetExpression } from "../syntax/tree";
import { type Column, type Context, type Field, itemAs, readColumn, sqlNamer } from "./context";
import { planExplode } from "./explode";
import { allOf, conjunctsOf, Expressions } from "./expressions";
import { equality } from "./native";
import { convert } from "./typed";

/** The rows of a FROM clause. */
export interface Rows {
  readonly from: Source;
  readonly fields: readonly Field[];
  /** What semijoins ask of each row. */
  readonly filters: readonly Expr[];
}

/** A rowset expression as something to select from. */
export interface Readable {
  readonly columns: readonly Column[];
  readonly source: TableSource | DerivedSource;
}

const isColumn = (expr: Expr): expr is ColumnRef => expr.kind === "column";

export function planFrom(context: Context, from: From, read: (rowset: RowsetExpression) => Readable): Rows {
  return new FromPlanner(context, read, from.kind !== "aliased").plan(from);
}

class FromPlanner {
  private readonly sqlAlias = sqlNamer();
  private readonly aliases = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly read: (rowset: RowsetExpression) => Readable,
    private readonly qualifies: boolean,
  ) {}

  plan(from: From): Rows {
    if (from.kind === "aliased") return this.leaf(from);
    const left = this.plan(from.left);
    if (from.kind === "explode") return planExplode(this.context, from, left, this.sqlAlias(this.claim(from.alias)));
    return this.join(from, this.sealed(left), this.sealed(this.plan(from.right)));
  }

  private claim({ text, span }: NonNullable<Aliased["alias"]>): string {
    if (this.aliases.has(text))
      throw new CompileError(`Two sources in this FROM are called ${text}. Give each its own alias with AS.`, span);
    this.aliases.add(text);
    return text;
  }

  private leaf({ rowset, alias, span }: Aliased): Rows {
    const { columns, source } = this.read(rowset);
    const own = "name" in rowset ? [...new Set([rowset.name.replace(/^@/, ""), rowset.name])] : [];
    const qualifiers = alias ? [alias.text] : own;
    if (qualifiers.length > 0) this.claim(alias ?? { text: own[own.length - 1], span });
    const name = this.sqlAlias(qualifiers[0] ?? "source");
    const table = this.qualifies ? name : undefined;
    const unaliased = source.kind === "table" && (!table || source.name === name);
    return {
      from: unaliased ? source : { ...source, alias: name },
      fields: columns.map((each) => ({ ...each, qualifiers, table })),
      filters: [],
    };
  }

  /** The same rows with their filters applied and their fields computed, as an outer join needs. */
  private sealed(rows: Rows): Rows {
    const { from, fields, filters } = rows;
    if (filters.length === 0 && !fields.some(({ read }) => read)) return rows;
    const { span } = from;
    const [table, sqlName] = [this.sqlAlias("source"), sqlNamer()];
    const exposed = fields.map((field) => ({ ...field, sqlName: sqlName(field.name), table, read: undefined }));
    const items = fields.map((field, index) => itemAs(readColumn(field, span), exposed[index].sqlName));
    return {
      from: derived(query(select({ items, from, where: allOf(filters), span })), table),
      fields: exposed,
      filters: [],
    };
  }

  private join({ kind, type, on, span }: Join, left: Rows, right: Rows): Rows {
    const expressions = new Expressions(this.context, { name: "ON", fields: [...left.fields, ...right.fields] });
    const tests = on ? this.conditions(on, expressions) : [];
    if (kind !== "join") {
      const [kept, other] = type === "RIGHT" ? [right, left] : [left, right];
      const { source, condition } = indexable(other, tests);
      const matches = query(select({ items: [item(literal(1n, span))], from: source, where: condition, span }));
      const exists: Expr = { kind: "subquery", exists: true, query: matches, span };
      return {
        ...kept,
        filters: [kind === "semijoin" ? exists : { kind: "unary", operator: "NOT", operand: exists, span }],
      };
    }
    const fieldsOf = ({ fields }: Rows, optional: boolean): Field[] =>
      fields.map((field) => (optional ? { ...field, type: nullable(field.type) } : field));
    const { source, condition } = indexable(right, tests);
    return {
      from: { kind: "join", type, left: left.from, right: source, on: condition, span },
      fields: [
        ...fieldsOf(left, type === "RIGHT" || type === "FULL"),
        ...fieldsOf(right, type === "LEFT" || type === "FULL"),
      ],
      filters: [],
    };
  }

  /** Equalities stay SQLite's own, so that it can join by an index. */
  private conditions(on: Node, expressions: Expressions): Expr[] {
    const { functions, notes } = this.context;
    const whole = expressions.condition(on);
    const conjuncts = conjunctsOf(on);
    const equalities = conjuncts.flatMap((node) => (node.kind === "binary" && node.operator === "==" ? [node] : []));
    if (equalities.length < conjuncts.length) {
      notes.push({
        message: "Azure would refuse this ON: it takes only == joined by AND. Oriel runs it as written.",
        span: on.span,
      });
    }
    const keys = equalities.flatMap((node) => {
      // Only a test between two columns is safe to run out of turn.
      const sides = [node.left, node.right].map((side) => expressions.column(side));
      const type = commonType(sides.flatMap((side) => side?.type ?? []));
      const [a, b] = sides;
      if (!a || !b || !type || !isScalar(type)) return [];
      return [
        {
          node,
          sql: {
            ...equality(functions, convert(functions, a, type), convert(functions, b, type)),
            span: spanning(a.sql.span, b.sql.span),
          },
        },
      ];
    });
    return [...keys.map(({ sql }) => sql), ...(keys.length === conjuncts.length ? [] : [whole])];
  }
}

/** SQLite indexes only plain columns, so a key that is computed from `rows` alone becomes a column of theirs. */
function indexable({ from, fields }: Rows, tests: readonly Expr[]): { source: Source; condition?: Expr } {
  const { span } = from;
  const { table } = fields[0];
  const sqlName = sqlNamer();
  for (const field of fields) sqlName(field.sqlName);
  const keys: Item[] = [];
  const asColumn = (side: Expr): Expr => {
    const tables = findAll(side, isColumn).map((each) => each.table);
    if (side.kind === "column" || tables.length === 0 || tables.some((each) => each !== table)) return side;
    const name = sqlName("join_key");
    keys.push(item(side, name));
    return column(name, side.span, table);
  };
  const condition = allOf(
    tests.map((test) =>
      from.kind !== "join" && test.kind === "binary" && (test.operator === "=" || test.operator === "IS")
        ? { ...test, left: asColumn(test.left), right: asColumn(test.right) }
        : test,
    ),
  );
  if (keys.length === 0) return { source: from, condition };
  // An OFFSET keeps SQLite from folding the subquery back in.
  const keyedRows = query(select({ items: [{ kind: "star", span }, ...keys], from, span }), {
    offset: literal(0n, span),
  });
  return { source: derived(keyedRows, table), condition };
}
