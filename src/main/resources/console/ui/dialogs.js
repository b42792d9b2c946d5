// Modal dialogs. The browser's own keep the focus inside, close on Escape and hand it back.
import { button, h } from './dom.js';
import { form } from './forms.js';
import { iconButton } from './icons.js';

function open(selector, title, content) {
  const dialog = h(
    selector,
    { 'aria-label': title, onclose: () => dialog.remove() },
    h(
      'header',
      h('h2', title),
      iconButton('close', 'Close', () => dialog.close()),
    ),
    h('div.dialog-body.stack', content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** A panel at the side, for reading. A click beside it closes it. */
export function openDrawer(title, ...content) {
  const drawer = open('dialog.drawer', title, content);
  drawer.onmousedown = (event) => {
    if (event.target === drawer) drawer.close();
  };
  return drawer;
}

export function openMessage(title, ...content) {
  const done = h(
    'div.actions',
    button('Done', () => dialog.close(), 'primary'),
  );
  const dialog = open('dialog.modal', title, [content, done]);
}

/** A dialog that closes once `submit` has succeeded. `confirm` is the button that runs it. */
export function openForm({ title, confirm, submit }, ...fields) {
  const cancel = button('Cancel', () => dialog.close());
  const submitAndClose = async () => {
    await submit();
    dialog.close();
  };
  const dialog = open(
    'dialog.modal',
    title,
    form({ submit: submitAndClose, actions: [cancel, confirm] }, fields),
  );
  (dialog.querySelector('input:enabled, select:enabled') ?? cancel).focus();
}
