import { createServer } from "node:net";
import { start, until } from "./cli.ts";

export const PASSWORD = "hunter2-secret";

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis on loopback that keeps nothing across a restart. */
export async function startRedis(port, ...settings) {
  const redis = start("redis-server", [
    "--port",
    `${port}`,
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...settings,
  ]);
  await Promise.race([redis.done, until(() => redis.sofar.stdout.includes("Ready to accept"))]);
  return { ...redis, url: `redis://:${PASSWORD}@127.0.0.1:${port}` };
}
