// Takes files and whole folders, dropped or chosen. A file's path becomes its id.
import { button, h } from '../ui/dom.js';
import { icon } from '../ui/icons.js';
import { orToast } from '../ui/states.js';

/** `onFiles` gets a list of `{id, file}` that is never empty. */
export function dropZone(onFiles) {
  const prefix = h('input', {
    name: 'folder',
    placeholder: 'Id prefix (optional)',
    'aria-label': 'Prefix for the ids of new documents, such as guides/',
  });
  const take = (files) => {
    if (files.length === 0) throw new Error('There were no files in that.');
    onFiles(files.map(({ id, file }) => ({ id: prefix.value + id, file })));
  };
  const chooser = h('input', { type: 'file', multiple: true, hidden: true });
  chooser.onchange = orToast(() => {
    take([...chooser.files].map((file) => ({ id: file.name, file })));
    chooser.value = '';
  });
  const zone = h(
    'div.drop-zone',
    h('div.empty-icon', icon('upload')),
    h(
      'div.lines',
      h('strong', 'Drop files or folders here'),
      h('span.muted.small', 'Markdown, text, HTML, PDF and Word. The same id replaces a document.'),
    ),
    h(
      'div.row',
      prefix,
      button('Choose files', () => chooser.click(), 'primary'),
      chooser,
    ),
  );
  zone.ondragover = () => zone.classList.add('over');
  zone.ondragleave = () => zone.classList.remove('over');
  zone.ondrop = orToast(async (event) => {
    zone.classList.remove('over');
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === 'file');
    if (items.length) take((await Promise.all(items.map(filesOfItem))).flat());
  });
  return zone;
}

function filesOfItem(item) {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) return filesBelow(entry);
  const file = item.getAsFile();
  return [{ id: file.name, file }];
}

async function filesBelow(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [{ id: entry.fullPath.slice(1), file }];
  }
  const reader = entry.createReader();
  const readSome = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const files = [];
  for (let some = await readSome(); some.length; some = await readSome()) {
    for (const child of some.filter(({ name }) => !name.startsWith('.'))) {
      files.push(...(await filesBelow(child)));
    }
  }
  return files;
}
