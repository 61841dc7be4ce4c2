// Measures the built page beside DuckDB-WASM and plain sql.js. docs/performance.md has the method.
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import sirv from "sirv";
import { build } from "vite";
import { median } from "./browser.mjs";
import { measureOriel } from "./measure-oriel.mjs";
import { measureRival } from "./measure-rival.mjs";
import { report } from "./report.mjs";
import { writeCsv } from "./workload.mjs";

const SIZES = { tiny: 1000, small: 100_000, large: 1_000_000 };
const rounds = Number(parseArgs({ options: { rounds: { type: "string", default: "3" } } }).values.rounds);

async function serve(folder) {
  const send = sirv(folder);
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({
      at: Date.now(),
      file: path.join(folder, request.url.replace(/\?.*/, "").replace(/\/$/, "/index.html")),
    });
    send(request, response);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const bytesBetween = (from, to) =>
    requests
      .filter(({ at, file }) => at >= from && at <= to && existsSync(file))
      .reduce((sum, { file }) => sum + gzipSync(readFileSync(file)).length, 0);
  return { url: `http://127.0.0.1:${server.address().port}/`, bytesBetween };
}

function assertAgreement(rowCount, { oriel, ...rivals }) {
  for (const [rival, [{ checksums }]] of Object.entries(rivals)) {
    for (const [query, theirs] of Object.entries(checksums)) {
      const ours = oriel[0].checksums[query];
      if (!(Math.abs(ours / theirs - 1) < 1e-10))
        throw new Error(`${query} at ${rowCount} rows: Oriel has ${ours}, ${rival} ${theirs}.`);
    }
  }
}

const mediansOf = (runs) =>
  Object.fromEntries(Object.keys(runs[0].figures).map((key) => [key, median(runs.map(({ figures }) => figures[key]))]));

const scratch = mkdtempSync(path.join(os.tmpdir(), "oriel-bench-"));
try {
  const outDir = path.join(scratch, "rivals");
  await build({ configFile: false, root: "e2e/bench/rivals", logLevel: "error", build: { outDir } });
  const [site, rivals] = [await serve("dist/site"), await serve(outDir)];
  const csv = path.join(scratch, "trade.csv");
  const medians = {};
  for (const [size, rowCount] of Object.entries(SIZES)) {
    writeCsv(csv, rowCount);
    const runs = size === "tiny" ? { oriel: [] } : { oriel: [], duckdb: [], sqlJs: [] };
    // The three take turns, so that a slow spell of the machine falls on all of them.
    for (let round = 0; round < rounds; round++) {
      for (const [name, done] of Object.entries(runs)) {
        console.error(`${rowCount} rows, round ${round + 1} of ${rounds}: ${name}`);
        done.push(
          await (name === "oriel"
            ? measureOriel(site, csv, round === 0)
            : measureRival(name, rivals.url, csv, round === 0)),
        );
      }
    }
    assertAgreement(rowCount, runs);
    medians[size] = Object.fromEntries(Object.entries(runs).map(([name, done]) => [name, mediansOf(done)]));
  }
  const cpus = os.cpus();
  console.log(
    `Medians of ${rounds} rounds on ${cpus.length} cores (${cpus[0].model}). The answers agree.\n\n${report(medians)}`,
  );
} finally {
  rmSync(scratch, { recursive: true });
}
