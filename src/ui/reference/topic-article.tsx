import type { ReactElement } from "react";
import type { Topic } from "../../course/examples/reference";
import { DIALECT_NAMES, DIALECT_TITLES } from "../../sql/dialect";
import type { WindowFunction } from "../../windows/catalog";
import { Code } from "../editor/code";
import { LiveExample } from "./live-example";
import { Prose } from "./prose";

function Traits({ entry: { obeysFrame, aliases } }: { readonly entry: WindowFunction }): ReactElement {
  return (
    <ul className="reference-traits">
      <li data-frame={obeysFrame}>{obeysFrame ? "Reads the frame" : "Ignores the frame"}</li>
      {aliases && <li>Also written {aliases.join(", ")}</li>}
    </ul>
  );
}

export function TopicArticle({ topic }: { readonly topic: Topic }): ReactElement {
  const { section, title, summary, syntax, details, pitfalls, rules, entry } = topic;
  return (
    <article className="reference-article">
      <header>
        <p className="muted">
          <a href="#reference">Reference</a> / {section}
        </p>
        <h1>{title}</h1>
        <p className="reference-summary">
          <Prose text={summary} />
        </p>
        <div className="reference-syntax">
          <Code text={syntax} language="sqlite" />
        </div>
        {entry && <Traits entry={entry} />}
        <p>
          <Prose text={details} />
        </p>
      </header>
      <LiveExample topic={topic} />
      <div className="reference-notes">
        <section>
          <h2>Pitfalls</h2>
          <ul>
            {pitfalls.map((pitfall) => (
              <li key={pitfall}>
                <Prose text={pitfall} />
              </li>
            ))}
          </ul>
        </section>
        <section>
          <h2>In each dialect</h2>
          <dl>
            {DIALECT_NAMES.map((dialect) => {
              const rule = rules[dialect];
              return (
                <div key={dialect}>
                  <dt>{DIALECT_TITLES[dialect]}</dt>
                  <dd>
                    {typeof rule !== "string" && <strong>Not available. </strong>}
                    <Prose text={typeof rule === "string" ? rule : rule.instead} />
                  </dd>
                </div>
              );
            })}
          </dl>
        </section>
      </div>
    </article>
  );
}
