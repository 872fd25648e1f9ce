import type { Case } from "../case.js";

const HTTP = `import { once } from "node:events"; import http from "node:http"; import type { AddressInfo } from "node:net";`;

/** Serves on the loopback interface until the process ends, and names the server's `url`. */
const serve = (listener: string) => `
  const server = http.createServer(${listener}).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = "http://127.0.0.1:" + (server.address() as AddressInfo).port;`;

const ANSWER = serve(`(_, response) => response.end("a")`);

/** HTTP, streams and Node's own modules. */
export const SERVERS: Case[] = [
  {
    name: "express",
    types: `import type { Express, Request, Response } from "express"; import type { IncomingMessage } from "node:http";`,
    imports: `${HTTP} import express from "express";`,
    setup: `let seen!: [Request, Response];
      const app = express().get("/", (...call) => { seen = [call[0], call[1].end()]; });
      ${serve("app")}
      const [plain] = await once(http.get(url), "response");`,
    values: [
      ["Request", "seen[0]"],
      ["Response", "seen[1]"],
      ["IncomingMessage", "plain"],
      ["Express", "app"],
    ],
  },
  {
    name: "koa",
    types: `import type Koa from "koa"; import type { Context, Request } from "koa";`,
    imports: `${HTTP} import App from "koa";`,
    setup: `let seen!: Context;
      const app = new App().use((context) => { seen = context; });
      ${serve("app.callback()")}
      await fetch(url);`,
    values: [
      ["Context", "seen"],
      ["Request", "seen.request"],
      ["Koa", "app"],
    ],
  },
  {
    name: "fastify",
    types: `import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";`,
    imports: `import fastify from "fastify";`,
    setup: `let seen!: [FastifyRequest, FastifyReply];
      const app = fastify().get("/", (...call) => { seen = call; return "a"; });
      await app.inject("/");`,
    values: [
      ["FastifyRequest", "seen[0]"],
      ["FastifyRequest<{ Query: unknown; Params: object }>[]", "[seen[0] as never]"],
      ["FastifyReply", "seen[1]"],
      ["FastifyInstance", "app"],
    ],
  },
  {
    name: "hono",
    types: `import type { Context, Hono, HonoRequest } from "hono";`,
    imports: `import * as hono from "hono";`,
    setup: `let seen!: Context;
      const app = new hono.Hono();
      await app.get("/", (context) => (seen = context).text("a")).request("/");`,
    values: [
      ["Context", "seen"],
      ["HonoRequest", "seen.req"],
      ["Hono", "app"],
      ["Response", "seen.res"],
    ],
  },
  {
    name: "axios",
    types: `import type { AxiosError, AxiosHeaders, AxiosInstance, AxiosResponse } from "axios";`,
    imports: `${HTTP} import axios from "axios";`,
    setup: ANSWER,
    values: [
      ["AxiosResponse", "await axios.get(url, { proxy: false })"],
      ["AxiosError", "new axios.AxiosError()"],
      ["AxiosInstance", "axios.create()"],
      ["InstanceType<typeof AxiosHeaders>", "new axios.AxiosHeaders()"],
    ],
  },
  {
    name: "ky",
    isModuleOnly: true,
    types: `import type { KyInstance, KyResponse, ResponsePromise } from "ky";`,
    imports: `${HTTP} import ky from "ky";`,
    setup: ANSWER,
    values: [
      ["KyInstance", "ky"],
      ["ResponsePromise", "ky(url)"],
      ["KyResponse", "await ky(url)"],
    ],
  },
  {
    name: "node-fetch",
    isModuleOnly: true,
    types: `import type { Headers, Response } from "node-fetch";`,
    imports: `${HTTP} import get from "node-fetch";`,
    setup: `${ANSWER} const response = await get(url);`,
    values: [
      ["Response", "response"],
      ["Headers", "response.headers"],
    ],
  },
  {
    name: "form-data",
    types: `import type FormData from "form-data"; import type { Readable } from "node:stream";`,
    imports: `import Form from "form-data"; import stream from "node:stream";`,
    values: [
      ["FormData", "new Form()"],
      ["Readable", "stream.Readable.from([])"],
    ],
  },
  {
    name: "ws",
    types: `import type { WebSocket, WebSocketServer } from "ws";`,
    imports: `${HTTP} import * as ws from "ws";`,
    setup: `${ANSWER} const sockets = new ws.WebSocketServer({ server });`,
    values: [
      ["WebSocketServer", "sockets"],
      ["WebSocket", 'new ws.WebSocket(url.replace("http", "ws"))'],
    ],
  },
  {
    name: "readable-stream",
    types: `import type { Readable, Transform } from "readable-stream";`,
    imports: `import streams from "readable-stream";`,
    guards: [`(x: any): x is Transform => typeof x?._transform === "function"`],
    values: [
      ["Readable", "new streams.Readable()"],
      ["Transform", "new streams.PassThrough()"],
    ],
  },
  {
    name: "minipass",
    types: `import type { Minipass } from "minipass"; import type { EventEmitter } from "node:events";`,
    imports: `import * as minipass from "minipass";`,
    values: [
      ["Minipass", "new minipass.Minipass()"],
      ["EventEmitter", "process"],
    ],
  },
  {
    name: "node:fs",
    types: `import type { Dirent, FSWatcher, ReadStream, Stats, StatsFs } from "node:fs"; import type { FileHandle } from "node:fs/promises";`,
    imports: `import fs from "node:fs";`,
    values: [
      ["Stats", 'fs.statSync(".")'],
      ["StatsFs", 'fs.statfsSync(".")'],
      ["Dirent", 'fs.readdirSync(".", { withFileTypes: true })[0]!'],
      ["ReadStream", 'fs.createReadStream("package.json")'],
      ["FSWatcher", 'fs.watch("package.json")'],
      ["FileHandle", 'await fs.promises.open("package.json")'],
    ],
  },
  {
    name: "node:crypto",
    types: `import type { Cipher, Hash, KeyObject, webcrypto } from "node:crypto";`,
    imports: `import crypto from "node:crypto";`,
    values: [
      ["Hash", 'crypto.createHash("sha1")'],
      ["KeyObject", 'crypto.createSecretKey("a", "utf8")'],
      ["Cipher", 'crypto.createCipheriv("aes-128-ecb", Buffer.alloc(16), null)'],
      [
        "webcrypto.CryptoKey",
        'await crypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, true, ["encrypt"])',
      ],
    ],
  },
  {
    name: "node:http",
    types: `import type { Agent, ClientRequest, IncomingHttpHeaders, IncomingMessage, Server } from "node:http"; import type { Socket } from "node:net";`,
    imports: HTTP,
    setup: `${ANSWER} const request = http.get(url); const [message] = await once(request, "response");`,
    values: [
      ["Server", "server"],
      ["ClientRequest", "request"],
      ["IncomingMessage", "message"],
      ["Socket", "message.socket"],
      ["Agent", "http.globalAgent"],
      ["IncomingHttpHeaders[]", "[message.headers]"],
    ],
  },
  {
    name: "node:stream",
    types: `import type { Transform } from "node:stream"; import type { ReadableStream } from "node:stream/web"; import type { Gzip } from "node:zlib";`,
    imports: `import stream from "node:stream"; import zlib from "node:zlib";`,
    values: [
      ["Transform", "new stream.PassThrough()"],
      ["Gzip", "zlib.createGzip()"],
      ["ReadableStream", "stream.Readable.toWeb(stream.Readable.from([]))"],
      ["NodeJS.ReadableStream[]", "[stream.Readable.from([])]"],
    ],
  },
  {
    name: "node:child_process",
    types: `import type { ChildProcess, ChildProcessWithoutNullStreams, SpawnSyncReturns } from "node:child_process";`,
    imports: `import { spawn, spawnSync } from "node:child_process";`,
    values: [
      ["ChildProcessWithoutNullStreams", 'spawn(process.execPath, ["-v"])'],
      ["ChildProcess", 'spawn(process.execPath, ["-v"], { stdio: "ignore" })'],
      ["SpawnSyncReturns<Buffer>", 'spawnSync(process.execPath, ["-v"])'],
    ],
  },
  {
    name: "node:perf_hooks",
    types: `import type { PerformanceMark, PerformanceNodeTiming, RecordableHistogram } from "node:perf_hooks";`,
    imports: `import hooks from "node:perf_hooks";`,
    values: [
      ["PerformanceMark", 'hooks.performance.mark("a")'],
      ["PerformanceNodeTiming", "hooks.performance.nodeTiming"],
      ["RecordableHistogram", "hooks.createHistogram()"],
    ],
  },
  {
    name: "node:timers",
    guards: [
      `(x: any): x is NodeJS.WriteStream => x === process.stdout || x === process.stderr || (x?.isTTY === true && "columns" in x)`,
    ],
    types: "",
    imports: `import { readFileSync } from "node:fs";`,
    setup: `let failure!: Error; try { readFileSync("missing"); } catch (error) { failure = error as Error; }`,
    values: [
      ["NodeJS.Timeout", "setTimeout(() => {})"],
      ["NodeJS.Immediate", "setImmediate(() => {})"],
      ["NodeJS.ErrnoException", "failure"],
      ["NodeJS.Process", "process"],
      ["NodeJS.WriteStream", "process.stdout"],
      ["AbortSignal", "AbortSignal.abort()"],
      ["Buffer", "Buffer.alloc(1)"],
    ],
  },
];
