import { defineConfig } from "@playwright/test";
import { launchOptions } from "./chromium.mjs";

const port = Number(process.env.ORIEL_TEST_PORT ?? 4719);

export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { baseURL: `http://127.0.0.1:${port}/`, viewport: { width: 1360, height: 860 }, launchOptions },
  webServer: { command: `node dist/cli/oriel.js --port ${port}`, cwd: "..", url: `http://127.0.0.1:${port}/` },
});
