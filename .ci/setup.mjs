// Installs what a fresh clone lacks: the packages and, with --browser, a Chromium.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, statSync, unlinkSync } from "node:fs";
import path from "node:path";
import { findChromium } from "../e2e/chromium.mjs";

const run = (command) =>
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });

const installed = "node_modules/.package-lock.json";
const isStale = () => statSync(installed).mtimeMs < statSync("package-lock.json").mtimeMs;
// With --if-absent npm itself is installing. For a global install from git, it leaves out what the build needs.
if (!existsSync(installed) || (!process.argv.includes("--if-absent") && isStale())) {
  run("npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit --no-fund");
}

// In that case npm also links the package to its temporary clone, unpacks through the link, and deletes the clone.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
if (isGlobal === "true" && prefix && path.basename(process.cwd()).startsWith("git-clone")) {
  const link = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "oriel");
  if (existsSync(link) && realpathSync(link) === realpathSync(".")) {
    unlinkSync(link);
    mkdirSync(link);
  }
}

if (process.argv.includes("--browser") && !findChromium()) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  if (canUseApt) run("apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium fonts-liberation");
  if (!findChromium()) run("npx playwright install chromium");
}
