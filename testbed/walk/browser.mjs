// Drives one tab of a headless Chromium through its debugging pipe.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PATIENCE = 120_000;

export async function openTab(width) {
  const profile = mkdtempSync(join(tmpdir(), "walk-"));
  const flags = [
    "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
    "--disable-dev-shm-usage", "--disable-ipc-flooding-protection", "--remote-debugging-pipe", `--user-data-dir=${profile}`,
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const chromium = spawn("chromium", flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  const waiting = new Map();
  const errors = [];
  let unread = "";
  chromium.stdio[4].setEncoding("utf8").on("data", (text) => {
    const messages = (unread + text).split("\0");
    unread = messages.pop();
    for (const message of messages.map((each) => JSON.parse(each))) {
      if (message.method === "Runtime.exceptionThrown") errors.push(message.params.exceptionDetails.exception?.description);
      waiting.get(message.id ?? message.method)?.(message);
    }
  });
  const answer = (key) =>
    new Promise((resolve, reject) => {
      setTimeout(reject, PATIENCE, new Error(`Chromium gave no answer to ${key}`)).unref();
      waiting.set(key, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
    });
  let id = 0;
  let sessionId;
  const send = (method, params) => {
    chromium.stdio[3].write(`${JSON.stringify({ id: ++id, sessionId, method, params })}\0`);
    return answer(id);
  };
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  await send("Page.enable");
  await send("Runtime.enable");
  await send("Emulation.setDeviceMetricsOverride", { width, height: 800, deviceScaleFactor: 1, mobile: false });
  return {
    errors,
    open: (url) => Promise.all([answer("Page.loadEventFired"), send("Page.navigate", { url })]),
    // The function runs in the page, so it can use nothing from around it.
    async run(action, argument) {
      const expression = `(${action})(${JSON.stringify(argument)})`;
      const { result, exceptionDetails } = await send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
      return result.value;
    },
    async close() {
      sessionId = undefined;
      send("Browser.close").catch(() => {});
      await once(chromium, "exit");
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
