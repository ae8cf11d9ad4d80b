// Keeps the saved projects in IndexedDB, for src/app/state/saved.rs. docs/format.md describes a record.

/** @typedef {{key: string, id: string, savedMs: number, title: string, cases: number, isCopy: boolean}} Head */

/** Local storage holds the records of format 1 that have not been moved yet. */
const OLD_PREFIX = "intrados.project.";
const otherTabs = new BroadcastChannel("intrados");
otherTabs.onmessage = () => dispatchEvent(new Event("intrados:stored"));

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("intrados", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("heads", { keyPath: "key" });
      request.result.createObjectStore("texts");
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}

/**
 * Does all of `work`, or none of it.
 * @template T
 * @param {(heads: IDBObjectStore, texts: IDBObjectStore) => IDBRequest<T> | void} work
 * @returns {Promise<T>}
 */
async function transact(work) {
  try {
    const transaction = (await (connection ??= connect())).transaction(["heads", "texts"], "readwrite");
    const request = work(transaction.objectStore("heads"), transaction.objectStore("texts"));
    // With no answer to wait for, it is carried out even while the page is being closed.
    if (!request) transaction.commit();
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(/** @type {T} */ (request?.result));
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    // Browsers close the connection of a page that sleeps.
    connection = undefined;
    throw error;
  }
}

/** @returns {{head: Head, text: string}[]} */
function oldRecords() {
  try {
    return Object.entries(localStorage).flatMap(([key, value]) =>
      key.startsWith(OLD_PREFIX) ? [oldRecord(key, value)] : [],
    );
  } catch {
    return [];
  }
}

/**
 * @param {string} key
 * @param {string} value The time of saving, a line break, and the project's file.
 */
function oldRecord(key, value) {
  const text = value.slice(value.indexOf("\n") + 1);
  const head = {
    key,
    id: key.slice(OLD_PREFIX.length),
    savedMs: parseInt(value) || 0,
    title: "",
    cases: 0,
    isCopy: false,
  };
  try {
    const { format, title, cases } = JSON.parse(text);
    return { head: format > 1 ? head : { ...head, title: title ?? "", cases: cases.length }, text };
  } catch {
    return { head, text };
  }
}

/**
 * @param {string[]} keys Of the versions to delete.
 * @param {{head: Head, text: string}} [added]
 */
async function replace(keys, added) {
  await transact((heads, texts) => {
    // The text comes first: if it is refused at once, nothing else has been asked for.
    if (added) {
      texts.put(added.text, added.head.key);
      heads.put(added.head);
    }
    for (const key of keys) [heads, texts].forEach((store) => store.delete(key));
  });
  keys.filter((key) => key.startsWith(OLD_PREFIX)).forEach((key) => localStorage.removeItem(key));
  otherTabs.postMessage("stored");
}

/**
 * When two tabs have each saved a version of one project, the later one becomes a project of its own.
 * @param {IDBObjectStore} heads
 * @returns {IDBRequest<Head[]>}
 */
function readAndPart(heads) {
  /** @type {IDBRequest<Head[]>} */
  const request = heads.getAll();
  request.onsuccess = () => {
    const ids = new Set();
    for (const head of request.result.sort((one, other) => one.savedMs - other.savedMs)) {
      if (ids.has(head.id)) heads.put(Object.assign(head, { id: head.key }));
      ids.add(head.id);
    }
  };
  return request;
}

/** Of every record, with the last saved first. An old one that cannot be moved is listed where it is. */
async function heads() {
  for (const { head, text } of oldRecords()) {
    await replace([head.key], { head: { ...head, key: `${head.id}@${head.savedMs}` }, text }).catch(() => {});
  }
  const stored = await transact(readAndPart).catch(() => []);
  return [...stored, ...oldRecords().map(({ head }) => head)].sort((one, other) => other.savedMs - one.savedMs);
}

/** @param {string} key */
async function read(key) {
  return oldRecords().find(({ head }) => head.key === key)?.text ?? transact((_, texts) => texts.get(key));
}

/**
 * @param {Head} head
 * @param {string} text
 * @param {string[]} replacedKeys
 */
const write = (head, text, replacedKeys) => replace(replacedKeys, { head, text });

/** @param {string} key */
const remove = (key) => replace([key]);

Object.assign(window, { intradosStorage: { heads, read, write, remove } });
