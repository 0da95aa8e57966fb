// All that the page shows is put there as text nodes: nothing is ever parsed as HTML.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(label: Child, action: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, label);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

export function find<Found extends HTMLElement = HTMLElement>(id: string): Found {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Found;
}

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

export const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** A message above the program, which replaces the last one on its topic. */
export function showNotice(topic: string, text: string, controls: Child[] = [], canClose = true): void {
  closeNotice(topic);
  const notice = element("div", "notice", element("p", "", text), ...controls);
  notice.dataset.topic = topic;
  if (canClose) notice.append(button("Close", () => closeNotice(topic), "quiet"));
  find("notices").append(notice);
}

export function closeNotice(topic: string): void {
  const notice = document.querySelector(`.notice[data-topic="${topic}"]`);
  if (notice?.contains(document.activeElement)) find("run").focus();
  notice?.remove();
}

export function download(name: string, content: BlobPart): void {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
