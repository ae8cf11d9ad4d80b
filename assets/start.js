// Starts the app, and takes its place if it stops.

/**
 * @param {string} selector
 * @returns {HTMLElement}
 */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

const RELEASE = find("meta[name=intrados-release]").getAttribute("content");

/** @returns {string[] | undefined} The name and the text of the project's file, from src/app/crash.rs. */
function projectFile() {
  try {
    return Reflect.get(window, "intradosProjectFile")();
  } catch {
    return undefined;
  }
}

/** @param {string[]} file */
function download([name, text]) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** @param {string} cause */
function showCrash(cause) {
  const template = document.querySelector("template#crash");
  // It goes with the rest of the body, so only the first fault is shown.
  if (!(template instanceof HTMLTemplateElement)) return;
  const file = projectFile();
  document.body.replaceChildren(template.content);
  find("code").textContent = `${cause} (release ${RELEASE})`;
  find("#crash-reload").onclick = () => location.reload();
  if (file) {
    find("#crash-save").onclick = () => download(file);
  } else {
    find("#crash-save").remove();
    find("#crash-file").textContent = "Reloading opens the project as it was last saved.";
  }
  find("h1").focus();
}

/** @type {string | undefined} */
let panic;

/**
 * A panic ends in a trap. So does running out of memory, without a word.
 * @param {unknown} error
 */
function showIfTrap(error) {
  if (error instanceof WebAssembly.RuntimeError) showCrash(panic ?? error.message);
}

addEventListener("intrados:panic", (event) => {
  panic ??= /** @type {CustomEvent<string>} */ (event).detail;
  console.error(panic);
  // The trap may be caught on its way, and the app cannot be asked for its file before it.
  setTimeout(showCrash, 0, panic);
});
addEventListener("error", (event) => showIfTrap(event.error));
addEventListener("unhandledrejection", (event) => showIfTrap(event.reason));

/** @param {string} url */
async function compile(url) {
  const response = await fetch(url);
  const isStreamable = response.headers.get("Content-Type") === "application/wasm";
  return isStreamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

// The query names this page's release, so that no cache answers with another one.
const QUERY = `?release=${RELEASE}`;

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const workerPrograms = new Map();

/** @param {string} name */
function workerProgram(name) {
  const program = workerPrograms.get(name) ?? compile(`./${name}_bg.wasm${QUERY}`);
  workerPrograms.set(name, program);
  // The next worker tries again: the connection may be back.
  program.catch(() => workerPrograms.delete(name));
  return program;
}

let hasStartedWorker = false;

/**
 * For src/app/state/thread.rs.
 * @param {string} name
 */
function startWorker(name) {
  hasStartedWorker = true;
  const worker = new Worker(`./worker-loader.js${QUERY}`);
  workerProgram(name).then(
    (program) => worker.postMessage({ script: `./${name}.js${QUERY}`, program }),
    () => worker.dispatchEvent(new MessageEvent("message", { data: "missing" })),
  );
  return worker;
}

const APP = /** @type {HTMLMetaElement} */ (find("meta[name=intrados-app]"));
const FIRST_FILE = APP.dataset.wasm ?? "";

/** @type {Promise<WebAssembly.Exports>} */
let running;

/**
 * Joins the app's second file to its first. For src/app/pages/second_file.rs.
 * @param {number} callback The place in the app's table of the function that is told whether it worked.
 * @param {number} callbackData
 */
async function loadSecondFile(callback, callbackData) {
  const exports = await running;
  // The verdict comes first, and on a slow line the two would hold each other up.
  await Promise.allSettled([workerPrograms.get("intrados-first-worker")]);
  const [joining] = await Promise.allSettled([
    compile(FIRST_FILE.replace("_bg.wasm", `_second.wasm${QUERY}`)).then((program) =>
      WebAssembly.instantiate(program, { __wasm_split: exports }),
    ),
  ]);
  const table = /** @type {WebAssembly.Table} */ (exports.__indirect_function_table);
  table.get(callback)(callbackData, joining.status === "fulfilled");
}

/** The least module that has a SIMD instruction: one function, which returns `i8x16.splat` of 0. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

const canRunTheApp = () => typeof WebAssembly === "object" && WebAssembly.validate(Uint8Array.from(SIMD_PROBE));

const TOO_OLD =
  "This browser cannot run Intrados, which needs WebAssembly with SIMD. Update the browser, or use a current Chrome, " +
  "Edge, Firefox or Safari. On an iPhone or iPad, that needs iOS 16.4 or later, and Lockdown Mode off for this site.";

// A first view that asks nothing of a worker is already whole.
addEventListener("intrados:shown", () =>
  setTimeout(() => hasStartedWorker || dispatchEvent(new Event("intrados:answered"))),
);

try {
  if (!canRunTheApp()) throw new Error(TOO_OLD);
  const page = Promise.all([import(APP.content), compile(FIRST_FILE)]);
  // The opening project needs the first worker. A link may need the other one instead.
  if (!location.search) workerProgram("intrados-first-worker");
  const [{ default: start }, program] = await page;
  Object.assign(window, { intradosWorker: startWorker, intradosSecondFile: loadSecondFile });
  running = start({ module_or_path: program });
  await running;
} catch (error) {
  const placeholder = document.querySelector("#loading");
  if (!placeholder) throw error;
  const notLoaded = `Intrados could not be loaded. Check the connection, then reload the page. (${error})`;
  placeholder.textContent = canRunTheApp() ? notLoaded : TOO_OLD;
}
