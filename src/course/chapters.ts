import type { Chapter } from "./course";
import { readCourse } from "./read-course";

export const CHAPTERS: readonly Chapter[] = readCourse(
  import.meta.glob<string>(["./lessons/*/*", "./tables/*.yaml"], { query: "?raw", import: "default", eager: true }),
);
