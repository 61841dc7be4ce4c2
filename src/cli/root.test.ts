import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { openRoot, type Root } from "./root";

let scratch: string;
let root: Root;
const at = (path: string) => join(scratch, path);
const file = (path: string) => ({ path, bytes: new TextEncoder().encode("new") });
const listing = (folder: string) => readdirSync(at(folder)).sort();

beforeEach(async () => {
  scratch = mkdtempSync(join(tmpdir(), "oriel-root-"));
  mkdirSync(at("root/in"), { recursive: true });
  mkdirSync(at("root-too"));
  writeFileSync(at("root/in/a.csv"), "old");
  writeFileSync(at("root-too/b.csv"), "outside");
  symlinkSync(at("root-too"), at("root/folder-link"));
  symlinkSync(at("root-too/b.csv"), at("root/file-link"));
  symlinkSync(at("root-too/none.csv"), at("root/dangling"));
  symlinkSync(at("root/in"), at("root/inner-link"));
  root = await openRoot(at("root"));
});
afterEach(() => rmSync(scratch, { recursive: true }));

test.each(["/in/a.csv", "in/a.csv", "\\in\\a.csv", "/inner-link/a.csv", "adl://store.example/in/a.csv"])(
  "%s is read",
  async (path) => {
    expect(String(await root.read(path))).toBe("old");
  },
);

test("a file set's folder is listed, and a missing file is no failure", async () => {
  expect(await root.list("in/")).toEqual(["in/a.csv"]);
  expect(await root.list("none/")).toEqual([]);
  expect(await root.read("/in/none.csv")).toBeUndefined();
  expect(await root.read(at("root-too/b.csv"))).toBeUndefined();
});

test.each([
  "../root-too/b.csv",
  "/in/../../root-too/b.csv",
  "..\\root-too\\b.csv",
  "/folder-link/b.csv",
  "/folder-link/c/d.csv",
  "/file-link",
])("%s does not leave the root", async (path) => {
  await expect(root.read(path)).rejects.toThrow(/outside/);
  expect(await root.writeAll([file(path)])).toEqual({ path, reason: expect.stringContaining("outside") });
  expect(listing("root-too")).toEqual(["b.csv"]);
  expect(readFileSync(at("root-too/b.csv"), "utf8")).toBe("outside");
});

test("nothing is listed or written through a link that leads out", async () => {
  await expect(root.list("folder-link/")).rejects.toThrow(/outside/);
  expect(await root.writeAll([file("/dangling")])).toBeDefined();
  expect(listing("root-too")).toEqual(["b.csv"]);
});

test("outputs replace files and make folders", async () => {
  expect(await root.writeAll([file("/in/a.csv"), file("/out/deep/b.csv")])).toBeUndefined();
  expect(["root/in/a.csv", "root/out/deep/b.csv"].map((path) => readFileSync(at(path), "utf8"))).toEqual([
    "new",
    "new",
  ]);
  expect(listing("root/in")).toEqual(["a.csv"]);
});

test.each(["/in", "/in/a.csv/x", "/inner-link/a.csv", "../x"])(
  "when %s cannot be written, nothing is",
  async (path) => {
    const before = listing("root");
    expect((await root.writeAll([file("/in/a.csv"), file("/out/b.csv"), file(path)]))?.path).toBe(path);
    expect([listing("root"), listing("root/in")]).toEqual([before, ["a.csv"]]);
    expect(readFileSync(at("root/in/a.csv"), "utf8")).toBe("old");
  },
);
