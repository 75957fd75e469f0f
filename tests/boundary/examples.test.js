import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describeInChromium, launchChromium } from "../support/browser.js";
import { env, outputOfNode, stopAll } from "../support/node.js";
import { checkout, command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

const workspace = scratchFolder();
const tool = (file) => path.join(checkout, "node_modules", file);
const servers = [];

afterAll(() => stopAll(servers));

/** A copy of an example, with links in place of its `npm install`. */
function install(name) {
  const folder = path.join(workspace, name);
  const isSource = (file) => !["node_modules", "dist", "build"].includes(path.basename(file));
  fs.cpSync(path.join(checkout, "examples", name), folder, { recursive: true, filter: isSource });
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(checkout, path.join(folder, "node_modules/coalc"), "junction");
  fs.symlinkSync(tool("@types"), path.join(folder, "node_modules/@types"), "junction");
  return folder;
}

const node = (cwd, ...args) => outputOfNode(args, { cwd });

/** Starts a server, and gives the address that it prints. */
function serve(cwd, ...args) {
  const options = { cwd, env: { ...env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] };
  const server = spawn(process.execPath, args, options);
  servers.push(server);
  return new Promise((resolve, reject) => {
    let printed = "";
    server.on("exit", () => reject(new Error(`The server ended: ${printed}`)));
    server.stdout.on("data", (chunk) => {
      const address = /(http:\/\/127\.0\.0\.1:\d+)\D/.exec(stripVTControlCharacters((printed += chunk)));
      if (address) resolve(address[1]);
    });
  });
}

test("the HTTP service prices orders", async () => {
  const folder = install("http-service");
  node(folder, command, "build");
  node(folder, tool("typescript/bin/tsc"));
  const address = await serve(folder, "build/server.js");
  async function post(lines, coupons = []) {
    const response = await fetch(`${address}/quote`, {
      method: "POST",
      body: JSON.stringify({ lines, coupons }),
    });
    return [response.status, await response.json()];
  }

  expect(await post([{ item: "tea", quantity: 2 }], ["TENOFF"])).toEqual([
    200,
    { goods: 900, discount: 90, shipping: 490, total: 1300 },
  ]);
  expect(await post([{ item: "pot", quantity: 2 }], ["FIVER", "TENOFF"])).toEqual([
    200,
    { goods: 5800, discount: 580, shipping: 0, total: 5220 },
  ]);
  expect(await post([{ item: "jam", quantity: 1 }])).toEqual([422, { error: "We do not sell jam" }]);
  expect(await post([{ item: "tea", quantity: -1 }])).toEqual([
    400,
    { error: expect.stringContaining(".lines[0].quantity must be a nat") },
  ]);
});

describeInChromium("the Vite page", () => {
  const vite = tool("vite/bin/vite.js");
  const onLoopback = ["--host", "127.0.0.1", "--port", "0"];
  let browser;
  let folder;

  beforeAll(async () => {
    folder = install("vite-page");
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function playAt(address) {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(address);
    const squares = page.locator("#board button");
    for (const square of [0, 3, 1, 4, 2]) await squares.nth(square).click();
    expect(await squares.allTextContents()).toEqual(["X", "X", "X", "O", "O", "", "", "", ""]);
    expect(await page.textContent("#status")).toBe("X wins");
    expect(await squares.nth(8).isDisabled()).toBe(true);
    await page.click("#restart");
    expect(await page.textContent("#status")).toBe("X to play");
    expect(errors).toEqual([]);
  }

  test("plays a game from the development server", async () => {
    await playAt(await serve(folder, vite, ...onLoopback));
  });

  test("plays a game once built", async () => {
    node(folder, vite, "build");
    await playAt(await serve(folder, vite, "preview", ...onLoopback));
  });
});
