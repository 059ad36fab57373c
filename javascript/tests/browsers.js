// Browsers and servers for the tests. Every server is on loopback, and is started here.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import puppeteer from "puppeteer-core";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

function program(...names) {
  const found = execFileSync("sh", ["-c", `${names.map((name) => `command -v ${name}`).join(" || ")}`]);
  return found.toString().trim();
}

/** Gives the browser, with `downloads`: the folder that it saves files in. */
export async function launch(name, { isDark = false, runsScripts = true } = {}) {
  const downloads = mkdtempSync(join(process.env.DTDCHECK_SCRATCH ?? tmpdir(), "downloads-"));
  const options = {
    chromium: () => ({
      executablePath: program("chromium", "google-chrome"),
      args: [
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
        "--disable-quic",
        "--disable-component-update",
        `--blink-settings=preferredColorScheme=${isDark ? 0 : 1}${runsScripts ? "" : ",scriptEnabled=false"}`,
      ],
      downloadBehavior: { policy: "allow", downloadPath: downloads },
    }),
    firefox: () => ({
      browser: "firefox",
      executablePath: program("firefox-esr", "firefox"),
      extraPrefsFirefox: {
        "browser.download.dir": downloads,
        "browser.download.folderList": 2,
        "layout.css.prefers-color-scheme.content-override": isDark ? 0 : 1,
        "javascript.enabled": runsScripts,
      },
    }),
  };
  return Object.assign(await puppeteer.launch(options[name]()), { downloads });
}

/** Serves each folder under its name. `requests` gets all that arrives. */
export async function serve(folders = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const [, name, ...rest] = new URL(request.url, "http://x").pathname.split("/");
    const path = join(folders[name] ?? "/missing", rest.join("/") || "index.html");
    if (!existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(readFileSync(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return { address: `http://127.0.0.1:${server.address().port}`, requests };
}
