// Serves dist/ on the loopback address: node serve.js PORT [SUB_PATH]

import { createServer } from "node:http";
import sirv from "sirv";

const [port, subPath = "/"] = process.argv.slice(2);
const files = sirv("dist", { dev: true });

const server = createServer((request, response) => {
  if (!request.url?.startsWith(subPath)) {
    response.writeHead(404).end();
    return;
  }
  request.url = request.url.slice(subPath.length - 1);
  files(request, response);
});
server.on("error", (error) => {
  console.error(`error: ${error.message}. Choose another port with PORT=8081.`);
  process.exit(1);
});
server.listen(Number(port), "127.0.0.1");
