import { randomUUID } from "node:crypto";
import { lstat, mkdir, readdir, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import type { OutputFile, ScriptFiles } from "../sql/script-files";
import { relativePath } from "../sql/script-files";

/** The folder of `--root`, which a script sees as `/`. */
export interface Root extends ScriptFiles {
  /** Writes every file, or none. Then it tells which one failed. */
  writeAll(files: readonly OutputFile[]): Promise<{ path: string; reason: string } | undefined>;
}

const needsRoot = (): Promise<never> => Promise.reject(new Error("Name the folder that holds it with --root DIR."));
export const NO_ROOT: ScriptFiles = { list: needsRoot, read: needsRoot };

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder.",
  EACCES: "Permission is denied.",
  EISDIR: "It is a folder.",
  ENOTDIR: "A part of the path is a file, not a folder.",
  EEXIST: "A part of the path is a file, not a folder.",
  ELOOP: "Its links form a loop.",
  ENOSPC: "The disk is full.",
};

export function reasonOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

const exists = (path: string): Promise<boolean> =>
  lstat(path).then(
    () => true,
    () => false,
  );

export async function openRoot(folder: string): Promise<Root> {
  const root = await realpath(folder).catch((error) => {
    throw new Error(`${folder}: ${reasonOf(error)}`);
  });
  if (!(await stat(root)).isDirectory()) throw new Error(`${folder}: --root must be a folder.`);
  return {
    list: (inside = "") => filesUnder(root, inside),
    read: (path) => read(root, path),
    writeAll: (files) => writeAll(root, files),
  };
}

/** Where a script's path really leads, with every link followed. It need not exist, but must lie in the root. */
async function locate(root: string, path: string): Promise<string> {
  const real = async (target: string): Promise<string> =>
    (await exists(target)) ? realpath(target) : join(await real(dirname(target)), basename(target));
  const target = await real(join(root, relativePath(path)));
  const inside = relative(root, target);
  if (inside.split(sep)[0] === ".." || isAbsolute(inside)) throw new Error("The path leads outside the --root folder.");
  return target;
}

async function read(root: string, path: string): Promise<Uint8Array | undefined> {
  try {
    const target = await locate(root, path);
    if (!(await stat(target)).isFile()) throw new Error("It is not a regular file.");
    return await readFile(target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new Error(reasonOf(error));
  }
}

/** A link to a file is listed, and judged when it is read. A link to a folder is not entered. */
async function filesUnder(root: string, folder: string): Promise<string[]> {
  const target = await locate(root, folder);
  if (!(await exists(target))) return [];
  const paths: string[] = [];
  for (const entry of await readdir(target, { withFileTypes: true })) {
    const path = folder + entry.name;
    if (entry.isDirectory()) for (const inner of await filesUnder(root, `${path}/`)) paths.push(inner);
    else if ((await stat(join(target, entry.name)).catch(() => undefined))?.isFile()) paths.push(path);
  }
  return paths;
}

/** Each file is written beside its place, and moved there once all are. Any failure undoes every step so far. */
async function writeAll(root: string, files: readonly OutputFile[]): ReturnType<Root["writeAll"]> {
  const undo: (() => Promise<void>)[] = [];
  const staged: { path: string; target: string; draft: string }[] = [];
  const replaced: string[] = [];
  let current = "";
  try {
    for (const { path, bytes } of files) {
      current = path;
      const target = await locate(root, path);
      if (target === root) throw new Error(REASONS.EISDIR);
      if (staged.some((other) => other.target === target)) throw new Error("Another OUTPUT writes the same file.");
      const created = await mkdir(dirname(target), { recursive: true });
      const draft = join(dirname(target), `.oriel-${randomUUID()}`);
      undo.push(() => rm(created ?? draft, { recursive: true, force: true }));
      await writeFile(draft, bytes, { flag: "wx" });
      staged.push({ path, target, draft });
    }
    for (const { path, target, draft } of staged) {
      current = path;
      if (await exists(target)) {
        if ((await stat(target)).isDirectory()) throw new Error(REASONS.EISDIR);
        await rename(target, `${draft}.old`);
        undo.push(() => rename(`${draft}.old`, target));
        replaced.push(`${draft}.old`);
      }
      await rename(draft, target);
      undo.push(() => rm(target));
    }
  } catch (error) {
    for (const step of undo.reverse()) await step();
    return { path: current, reason: reasonOf(error) };
  }
  for (const old of replaced) await rm(old);
  return undefined;
}
