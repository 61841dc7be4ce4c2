import { ArrowRight } from "lucide-react";
import type { ReactElement } from "react";
import type { Chapter, LessonBlock } from "../../course/course";
import { LessonComparison } from "../compare/lesson-comparison";
import { ExerciseLinks } from "./contents";
import { LiveExample } from "./live-example";
import { chapterNumber, linkTo } from "./outline";
import { Prose } from "./prose";
import "./lesson-page.css";

function Block({ block, chapter }: { block: LessonBlock; chapter: Chapter }): ReactElement {
  switch (block.kind) {
    case "prose":
      return <Prose markdown={block.markdown} />;
    case "live":
      return <LiveExample example={block} tables={chapter.tables} />;
    case "compare":
      return <LessonComparison block={block} tables={chapter.tables} />;
  }
}

export function LessonPage({ chapter, embed }: { chapter: Chapter; embed: boolean }): ReactElement {
  const [first] = chapter.exercises;
  return (
    <article className="lesson">
      <header>
        <p className="learn-eyebrow">Chapter {chapterNumber(chapter)}</p>
        <h1 tabIndex={-1}>{chapter.title}</h1>
        <p className="learn-lead">{chapter.summary}</p>
      </header>
      {[...chapter.lesson.entries()].map(([at, block]) => (
        <Block key={at} block={block} chapter={chapter} />
      ))}
      {first && !embed && (
        <footer>
          <h2>Your turn</h2>
          <ExerciseLinks chapter={chapter} />
          <a className="button" data-variant="primary" href={linkTo(first.id)}>
            Start the exercises <ArrowRight aria-hidden />
          </a>
        </footer>
      )}
    </article>
  );
}
