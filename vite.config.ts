import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig({
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  environments: {
    client: { build: { outDir: "dist/site", target: "es2022" } },
    cli: {
      consumer: "server",
      resolve: { noExternal: true },
      build: {
        outDir: "dist/cli",
        target: "node20",
        emitAssets: true,
        // One flat folder, so that every chunk finds the wasm and the site by the same relative path.
        assetsDir: "",
        copyPublicDir: false,
        rolldownOptions: { input: { oriel: "src/cli/oriel.ts" } },
      },
    },
  },
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.client);
      await builder.build(builder.environments.cli);
    },
  },
  test: { include: ["src/**/*.test.ts"], testTimeout: 60_000 },
});
