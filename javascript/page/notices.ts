// The line under the page's heading, for whatever is not a finding.
import { messageOf } from "../src/host.js";
import { button, capitalised, find, make } from "./dom.js";

const notice = find(HTMLElement, "#notice");

export function tell(...parts: (string | Node)[]): void {
  const close = button("quiet", "Close", () => notice.replaceChildren());
  notice.replaceChildren(...(parts.length === 0 ? [] : [make("p", "", ...parts), close]));
}

/** For work that an event has started, whose failure would otherwise pass in silence. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => tell(capitalised(messageOf(error))));
}
