import { BookOpen, Circle, CircleCheck } from "lucide-react";
import { type ReactElement, useEffect, useRef } from "react";
import { CHAPTERS } from "../../course/chapters";
import type { Chapter } from "../../course/course";
import { chapterNumber, linkTo, useSolved } from "./outline";
import "./contents.css";

export function SolvedMark({ solved }: { solved: boolean }): ReactElement {
  return solved ? (
    <CircleCheck className="solved-mark" data-solved aria-hidden />
  ) : (
    <Circle className="solved-mark" aria-hidden />
  );
}

export function ExerciseLinks({ chapter, current }: { chapter: Chapter; current?: string }): ReactElement {
  const solved = useSolved();
  return (
    <ol className="exercise-links">
      {chapter.exercises.map(({ id, title, kind }) => (
        <li key={id}>
          <a href={linkTo(id)} aria-current={id === current ? "page" : undefined}>
            <SolvedMark solved={solved.has(id)} />
            <span>{title}</span>
            <small aria-hidden>{kind}</small>
            {solved.has(id) && <span className="visually-hidden">(solved)</span>}
          </a>
        </li>
      ))}
    </ol>
  );
}

/** The whole course, beside one of its pages. */
export function Contents({ current }: { current: string }): ReactElement {
  const box = useRef<HTMLElement>(null);
  useEffect(() => {
    const list = box.current as HTMLElement;
    const link = list.querySelector<HTMLElement>(`a[href="${linkTo(current)}"]`);
    const top = (link?.offsetTop ?? 0) - list.scrollTop;
    if (top < 0 || top > list.clientHeight - 80) list.scrollTop += top - list.clientHeight / 3;
  }, [current]);
  return (
    <nav ref={box} className="contents" aria-label="Course">
      <a className="contents-chapter" href="#learn">
        <BookOpen aria-hidden /> All chapters
      </a>
      {CHAPTERS.map((chapter) => (
        <div key={chapter.id}>
          <a
            className="contents-chapter"
            href={linkTo(chapter.id)}
            aria-current={chapter.id === current ? "page" : undefined}
          >
            <span className="contents-number">{chapterNumber(chapter)}</span> {chapter.title}
          </a>
          <ExerciseLinks chapter={chapter} current={current} />
        </div>
      ))}
    </nav>
  );
}
