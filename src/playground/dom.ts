/** The element of index.html with this id. */
export const byId = <Type extends HTMLElement = HTMLElement>(id: string): Type => document.getElementById(id) as Type;

/** A new element. Its children are nodes or plain text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** A number with its thousands grouped. */
export const grouped = (count: number): string => count.toLocaleString("en");

const TOAST_TIME = 4000;
let toastTimer: number | undefined;

/** Shows a message for a moment. */
export function toast(message: string): void {
  byId("toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => byId("toast").replaceChildren(), TOAST_TIME);
}
