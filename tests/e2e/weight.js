// What a first visit downloads before its verdict.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST, FOLDER } from "./site.js";

/** @param {string[]} files */
const gzippedKb = (files) =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(join(DIST, file))).length, 0) / 1000;

/**
 * The gzipped size of the page's own code, and of everything.
 * @param {string[]} requests The paths that the server was asked for.
 */
export function weightOf(requests) {
  const files = [...new Set(requests.map((path) => path.slice(FOLDER.length).split("?")[0] || "index.html"))];
  const pageCode = files.filter((file) => /\.(js|wasm)$/.test(file) && !file.includes("worker"));
  return { pageKb: gzippedKb(pageCode), allKb: gzippedKb(files) };
}
