// An editor takes any character, but a file's encoding may lack it.
import type { Diagnostic } from "../src/api.js";
import type { Bytes } from "../src/host.js";

/** The first such character, as a finding. `encode` marks a text as UTF-8 when it cannot do as that declares. */
export function unwritableIn(path: string, text: string, encode: (text: string) => Bytes): Diagnostic | undefined {
  const [declaration, encoding = ""] =
    /^<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)[^>]*>/.exec(text.slice(0, 1000)) ?? [];
  if (declaration === undefined || /^utf/i.test(encoding)) return undefined;
  const character = [...new Set(text.match(/[^\p{ASCII}]/gu))].find((own) => encode(declaration + own)[0] === 0xef);
  if (character === undefined) return undefined;
  const lines = text.slice(0, text.indexOf(character)).split("\n");
  const place = { path, line: lines.length, column: Array.from(lines.at(-1) ?? "").length + 1 };
  const reference = `&#${character.codePointAt(0) ?? 0};`;
  const edit = { ...place, end_line: place.line, end_column: place.column + 1, text: reference };
  return {
    ...place,
    rule: "bad-encoding",
    severity: "error",
    message: `"${character}" cannot be written in ${encoding}, the file's encoding`,
    help: ["if you need many such characters, declare the encoding UTF-8 on the first line"],
    suggestions: [{ message: `write ${reference}`, applicability: "unsafe", edits: [edit] }],
    cause: 0,
    is_symptom: false,
    text: "",
  };
}
