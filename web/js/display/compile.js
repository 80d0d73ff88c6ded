/**
 * Compiles a program, whatever type the server gives it.
 * @param {URL} url
 */
export async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}
