import { defineConfig } from "@playwright/test";

// Under a sub-path, as on a static host.
const port = process.env.TEST_PORT ?? "8137";
const url = `http://127.0.0.1:${port}/some/where/`;

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: "list",
  webServer: { command: `node scripts/lib/serve.js ${port} /some/where/`, url },
  use: {
    baseURL: url,
    serviceWorkers: "block",
    locale: "en-GB",
    viewport: { width: 1366, height: 768 },
    actionTimeout: 40_000,
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
