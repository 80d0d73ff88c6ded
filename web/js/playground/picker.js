// Takes files from the picker, and from a drop anywhere on the page.

import { find } from '../ui/dom.js';

/** @param {(files: File[]) => void} open */
export function takeFiles(open) {
  const input = find('[data-testid=capture]', HTMLInputElement);
  const take = () => {
    if (input.files?.length) open([...input.files]);
    input.value = ''; // so that the same file can be picked again after it has changed
  };
  input.addEventListener('change', take);
  take();

  const veil = find('.drop');
  const hasFiles = (/** @type {DragEvent} */ event) => Boolean(event.dataTransfer?.types.includes('Files'));
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  });
  addEventListener('dragleave', (event) => (veil.hidden ||= !event.relatedTarget));
  addEventListener('drop', (event) => {
    veil.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
}
