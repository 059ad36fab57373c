// How each editor looks and behaves. Its colours are in style.css.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { xmlLanguage } from "@codemirror/lang-xml";
import { indentOnInput, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { dtd } from "@codemirror/legacy-modes/mode/dtd";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Kind } from "./protocol.js";

const OF_KIND = {
  dtd: { label: "DTD", language: StreamLanguage.define(dtd), hint: "Paste a DTD, or drop its files here." },
  document: { label: "Document", language: xmlLanguage, hint: "Paste an XML or SGML document, or drop one here." },
};

// Tab is left to the browser, so that the keyboard can always leave an editor.
export function editorFor(kind: Kind, isReadOnly: boolean): Extension {
  const { label, language, hint } = OF_KIND[kind];
  return [
    lintGutter(),
    lineNumbers(),
    history(),
    highlightSpecialChars(),
    language,
    indentOnInput(),
    syntaxHighlighting(classHighlighter),
    placeholder(hint),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorState.readOnly.of(isReadOnly),
    // A dropped file is opened by the page, not pasted.
    EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes("Files") }),
  ];
}
