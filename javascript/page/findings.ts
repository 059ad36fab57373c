// A report as a list: each mistake with its place and its fix, and an ambiguous model with its explanation.
import type { Diagnostic } from "../src/api.js";
import { messageOf } from "../src/host.js";
import { button, capitalised, fileNameOf, harmlessNodes, make } from "./dom.js";
import { type Fix, fixFromSuggestion } from "./edits.js";

export interface FindingActions {
  /** The file that the list belongs to, whose name need not be repeated. */
  path: string;
  goTo: (found: Diagnostic) => void;
  offer: (fix: Fix) => () => void;
  /** For a model with no exact repair. */
  widen: (found: Diagnostic) => void;
  /** In HTML. */
  explain: (element: string) => Promise<string>;
}

/** The part of `dtdcheck explain` that follows the declaration, which the editor shows already. */
function explanationFrom(html: string): Node[] {
  const parts = [...harmlessNodes(html).children];
  const own = parts.slice(parts.findIndex((part) => part.tagName === "PRE") + 1);
  for (const code of own.filter((part) => part.tagName === "PRE")) {
    // Lines that point at each other cannot wrap, so the keyboard must be able to scroll them.
    if (code.textContent.includes("\n")) code.setAttribute("tabindex", "0");
    else code.className = "model";
  }
  return own;
}

function explanationOf(element: string, isOpen: boolean, actions: FindingActions): HTMLElement {
  const body = make("div", "explanation");
  const details = make("details", "", make("summary", "", "Why it is ambiguous"), body);
  const fill = (): void => {
    actions.explain(element).then(
      (html) => body.replaceChildren(...explanationFrom(html)),
      (error: unknown) => body.replaceChildren(capitalised(messageOf(error))),
    );
  };
  details.open = isOpen;
  if (isOpen) fill();
  else details.addEventListener("toggle", fill, { once: true });
  return details;
}

function remedyFor(found: Diagnostic, actions: FindingActions): HTMLElement[] {
  const suggestion = found.suggestions?.[0];
  const isModel = found.rule === "ambiguous-model";
  if (suggestion !== undefined && suggestion.edits.length > 0) {
    const isSafe = suggestion.applicability === "safe";
    const label = isModel ? "Apply the repair" : isSafe ? "Fix" : "Take this guess";
    const apply = button(isSafe ? "fix primary" : "fix", label, actions.offer(fixFromSuggestion(suggestion)));
    return [make("p", "remedy", apply, make("span", "", capitalised(suggestion.message)))];
  }
  if (!isModel || found.wider === undefined) return [];
  const widen = button("fix", "Use a wider model", () => actions.widen(found));
  return [make("p", "remedy", widen, make("span", "", make("code", "", found.wider), " also accepts other content."))];
}

function itemFor(found: Diagnostic, isFirstModel: boolean, actions: FindingActions): HTMLElement {
  const file = found.path === actions.path ? "Line" : `${fileNameOf(found.path)}, line`;
  const place = button("place", `${file} ${found.line}`, () => actions.goTo(found));
  const { element, conflict, suggestions = [] } = found;
  const isExplained = conflict !== undefined && element !== undefined;
  const help = (found.help ?? []).filter((text) => !suggestions.some(({ message }) => message === text));
  const remarks = isExplained && found.severity === "error" ? [] : [...(found.notes ?? []), ...help];
  return make(
    "li",
    found.severity,
    make("p", "heading", make("strong", "", capitalised(found.message))),
    make("p", "about", place, make("span", "", `${found.severity} · ${found.rule}`)),
    ...remarks.map((text) => make("p", "remark", capitalised(text))),
    ...remedyFor(found, actions),
    ...(isExplained ? [explanationOf(element, isFirstModel, actions)] : []),
  );
}

export function listOf(findings: Diagnostic[], actions: FindingActions): HTMLElement[] {
  const firstModel = findings.find(({ conflict }) => conflict !== undefined);
  return findings.map((found) => itemFor(found, found === firstModel, actions));
}
