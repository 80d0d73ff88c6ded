// The worker that files.js starts. It runs one job of wasm/worker.
// It imports none of our modules, since bundlers copy it as it is.

const scope = /** @type {any} */ (globalThis);

scope.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  try {
    const exports = await start(data);
    const result = data.job === 'open' ? readFile(exports, data) : exports.encode(data.job, data.source);
    if (!result) throw new Error('lcdtwin stopped. It may have run out of memory.');
    scope.postMessage({ result: { ...JSON.parse(result.json), ...result.binary } });
  } catch (error) {
    scope.postMessage({ result: { error: error instanceof Error ? error.message : String(error) } });
  }
};

/** @param {{ module: WebAssembly.Module, loaderURL: string }} program */
async function start({ module, loaderURL }) {
  await import(/* @vite-ignore */ /* webpackIgnore: true */ loaderURL);
  const go = new scope.Go();
  go.run(await WebAssembly.instantiate(module, go.importObject));
  return scope.lcdtwinWorker;
}

/**
 * @param {any} exports
 * @param {{ file: Blob, name: string, options: object }} request
 */
function readFile(exports, { file, name, options }) {
  const reader = new scope.FileReaderSync();
  return exports.open(name, file.size, JSON.stringify(options), {
    // An exception would unwind through Go and end it.
    read(/** @type {number} */ from, /** @type {number} */ to) {
      try {
        return new Uint8Array(reader.readAsArrayBuffer(file.slice(from, to)));
      } catch {
        return null;
      }
    },
    progress: (/** @type {number} */ progress) => scope.postMessage({ progress }),
    batch: (/** @type {Uint8Array} */ batch) => scope.postMessage({ batch }, [batch.buffer]),
  });
}
