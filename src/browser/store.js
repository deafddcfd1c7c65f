// Text by key in IndexedDB, in step with other windows.

const NAME = "lotplan";
const ENTRIES = "entries";
/** Some browsers never answer the request to open. */
const PATIENCE_MS = 5000;

/** What is yet to be written; `undefined` removes an entry. @type {Map<string, string | undefined>} */
const unsaved = new Map();
/** How often this window has written each key. @type {Map<string, number>} */
const writes = new Map();
const channel = new BroadcastChannel(NAME);
/** @type {IDBDatabase | undefined} */
let database;
/** @type {(isSaved: boolean) => void} */
let report = () => {};
let isDue = false;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBTransactionMode} mode */
function entries(mode) {
  if (!database) throw new Error("Storage is not open.");
  return database.transaction(ENTRIES, mode).objectStore(ENTRIES);
}

async function connect() {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(ENTRIES);
  const late = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS));
  const opened = await Promise.race([resultOf(request), late]);
  // A later release may need to upgrade it. Safari closes it at will.
  opened.onversionchange = () => opened.close();
  opened.onclose = () => connect().catch(() => {});
  database = opened;
}

async function readAll() {
  const store = entries("readonly");
  const [keys, texts] = await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())]);
  return keys.flatMap((key, index) => [String(key), String(texts[index])]);
}

// This begins while the page's code is still on its way. A frame keeps nothing.
const opening = window.top === window ? connect().then(readAll).catch(() => []) : Promise.resolve([]);

/** Keys and texts by turns; none if storage is forbidden. */
export function storedEntries() {
  return opening;
}

/** The same of `localStorage`, where older releases keep theirs. */
export function olderEntries() {
  try {
    return Object.entries(localStorage).flat();
  } catch {
    return [];
  }
}

/** Writes all that is unsaved at once, so that it is kept whole or not at all. */
function flush() {
  const batch = [...unsaved];
  isDue = false;
  try {
    const store = entries("readwrite");
    for (const [key, text] of batch) void (text === undefined ? store.delete(key) : store.put(text, key));
    store.transaction.onabort = () => report(false);
    store.transaction.oncomplete = () => {
      for (const [key, text] of batch) if (unsaved.get(key) === text) unsaved.delete(key);
      channel.postMessage(batch.map(([key]) => key));
      report(true);
    };
    // It then outlives a window that is closed at once.
    store.transaction.commit();
  } catch {
    report(false);
  }
}

/** What cannot be written is tried again with the next. @param {string} key @param {string | undefined} text */
export function writeEntry(key, text) {
  unsaved.set(key, text);
  writes.set(key, (writes.get(key) ?? 0) + 1);
  if (!isDue) queueMicrotask(flush);
  isDue = true;
}

/**
 * @param {(isSaved: boolean) => void} onWritten
 * @param {(key: string, text: string | undefined) => void} onChange Told what another window has written.
 */
export function watchEntries(onWritten, onChange) {
  report = onWritten;
  /** @param {IDBValidKey} key */
  const receive = async (key) => {
    const before = writes.get(String(key));
    const text = await resultOf(entries("readonly").get(key));
    // If this window has written since, the other will find its own version overwritten, and keep it.
    if (writes.get(String(key)) === before) onChange(String(key), text);
  };
  /** @param {IDBValidKey[]} keys */
  const receiveAll = (keys) => Promise.all(keys.map(receive));
  channel.onmessage = (event) => receiveAll(event.data).catch(() => {});
  // A page that is kept for the Back button hears no messages.
  addEventListener("pageshow", (event) => {
    if (event.persisted && database) resultOf(entries("readonly").getAllKeys()).then(receiveAll, () => {});
  });
}

/** Whether the browser promises not to clear storage by itself. */
export async function askToPersist() {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}
