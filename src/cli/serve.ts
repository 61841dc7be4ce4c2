import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const HOST = "127.0.0.1";
/** A browser keeps saved work for each port, so the usual one should stay the same. */
const USUAL_PORT = 4710;

async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, HOST), "listening");
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return false;
    throw error;
  }
}

/** Serves the built site, and nothing else, until the process is ended. */
export async function serve(port: number | undefined): Promise<number> {
  const site = fileURLToPath(new URL(/* @vite-ignore */ "../site", import.meta.url));
  if (!existsSync(site)) throw new Error("The site is not built. Run npm run build first.");
  const sendFile = sirv(site, {
    etag: true,
    extensions: ["html"],
    setHeaders(response, path): void {
      // Only assets have their content's hash in their names.
      response.setHeader(
        "Cache-Control",
        path.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache",
      );
      response.setHeader("X-Content-Type-Options", "nosniff");
    },
  });
  const server = createServer((request, response) => {
    if (request.method === "GET" || request.method === "HEAD") sendFile(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  const listening = await listen(server, port ?? USUAL_PORT);
  if (!listening && port !== undefined)
    throw new Error(`Port ${port} is in use. Give another, or --port 0 for a free one.`);
  if (!listening) await listen(server, 0);
  console.log(`Oriel is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  if (!listening)
    console.error(`Port ${USUAL_PORT} is in use. Work that the browser saved there will not show at this address.`);
  return 0;
}
