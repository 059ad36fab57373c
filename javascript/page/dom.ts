// Users' text reaches the page only through these, and so stays text.
import purify from "dompurify";

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = make("button", className, label);
  element.type = "button";
  element.addEventListener("click", onClick);
  return element;
}

export function find<Type extends Element>(type: new () => Type, selector: string, root: ParentNode = document): Type {
  const element = root.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page lacks ${selector}`);
  return element;
}

// dtdcheck escapes the text in its HTML and Markdown. This is a second guard: nothing here can run or load.
const HARMLESS = {
  ALLOWED_TAGS: "p pre code strong em span br h3 figure table tbody tr th td svg g path rect text title".split(" "),
  ALLOWED_ATTR: "class role width height viewBox transform d x y rx".split(" "),
};

export function harmlessHtml(html: string): string {
  return purify.sanitize(html, HARMLESS);
}

export function harmlessNodes(html: string): DocumentFragment {
  return purify.sanitize(html, { ...HARMLESS, RETURN_DOM_FRAGMENT: true }) ?? new DocumentFragment();
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Has the browser save it. */
export function offerFile(name: string, bytes: Uint8Array): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([bytes as BlobPart], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
