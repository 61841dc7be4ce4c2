// Installs what a fresh clone lacks: the packages and, with --browser, a Chromium.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { findChromium } from "../e2e/chromium.mjs";

const run = (command) =>
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });

const installed = "node_modules/.package-lock.json";
if (!existsSync(installed) || statSync(installed).mtimeMs < statSync("package-lock.json").mtimeMs) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}

if (process.argv.includes("--browser") && !findChromium()) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  if (canUseApt) run("apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation");
  if (!findChromium()) run("npx playwright install chromium");
}
