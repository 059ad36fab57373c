// The library's requests as methods, and its answers as objects.
import type * as api from "./api.js";
import type { Answer, Engine, Field } from "./engine.js";
import { type Bytes, bytesOf, textOf } from "./host.js";
import { flag, oneOf, optionFields, requireKnown, sourceFields, text } from "./requests.js";

const MARK = "\uFEFF";
const DECLARES_ENCODING = /^\uFEFF?<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)/;

function textsIn(answer: Answer, name: string): string[] {
  return (answer.get(name) ?? []).map(textOf);
}

function textIn(answer: Answer, name: string): string {
  return textsIn(answer, name).join("");
}

function reportsIn(answer: Answer): api.Report[] {
  const reports = textsIn(answer, "report").map((line) => JSON.parse(line) as api.Report);
  const [texts, symptoms] = [textsIn(answer, "diagnostic"), textsIn(answer, "is-symptom")];
  for (const [i, diagnostic] of reports.flatMap((report) => report.diagnostics).entries())
    Object.assign(diagnostic, { text: texts[i], is_symptom: symptoms[i] !== "" });
  return reports;
}

function reportIn(answer: Answer): api.Report {
  const [report] = reportsIn(answer);
  if (report === undefined) throw new Error("the answer has no report");
  return report;
}

function errorsIn(answer: Answer): api.Diagnostic[] {
  return reportsIn(answer).flatMap((report) => report.diagnostics);
}

function accepted(answer: Answer): Answer {
  if (answer.has("misuse")) throw new TypeError(textIn(answer, "misuse"));
  if (answer.has("failure")) throw new Error(textIn(answer, "failure"));
  return answer;
}

/** `start` gives an engine with no validator open. It is asked again if a call ruins that one. */
export function openValidator(start: () => Engine, options: api.Options, more: Field[] = []): api.Validator {
  let engine = start();

  // A string is taken as the file that it would be saved as.
  const encode = (own: string): Bytes => {
    const declared = DECLARES_ENCODING.exec(own.slice(0, 1000))?.[1];
    const bare = own.startsWith(MARK) ? own.slice(1) : own;
    if (declared === undefined) return bytesOf(options.encoding === undefined ? own : MARK + bare);
    return /^utf-?8$/i.test(declared) ? bytesOf(own) : sound().encode(bare);
  };
  const opening = [...optionFields(options, encode), ...more];
  accepted(engine.ask("open", opening));

  function sound(): Engine {
    if (!engine.isSound) accepted((engine = start()).ask("open", opening));
    return engine;
  }

  function ask(verb: string, ...fields: Field[][]): Answer {
    return accepted(sound().ask(verb, fields.flat()));
  }

  function explain(fields: Field[], how: api.ExplainOptions): api.Explanation {
    requireKnown(how, ["format"]);
    const answer = ask("explain", fields, oneOf("text", "svg", "html", "dot")("format", how.format ?? "text"));
    return { text: textIn(answer, "text"), errors: errorsIn(answer) };
  }

  const input = (source: api.Source): Field[] => sourceFields("input", source, encode);

  return {
    validate: (source) => reportIn(ask("validate", input(source))),
    lint: (source) => reportIn(ask("lint", input(source))),
    fix(source, how = {}) {
      requireKnown(how, ["unsafe", "kind"]);
      const kind = how.kind === undefined ? [] : oneOf("document", "dtd")("kind", how.kind);
      const answer = ask("fix", input(source), kind, flag("unsafe", how.unsafe ?? false));
      const content = answer.get("bytes")?.[0] ?? null;
      const paths = textsIn(answer, "file-path");
      return {
        report: reportIn(answer),
        fixed: Number(textIn(answer, "fixed")),
        content,
        text: content && engine.decode(content),
        files: new Map(answer.get("file-bytes")?.map((bytes, i) => [paths[i] ?? "", bytes])),
        patch: answer.get("patch")?.[0] ?? new Uint8Array(),
        refusals: textsIn(answer, "refusal"),
      };
    },
    diff(oldDtd, newDtd) {
      const answer = ask("diff", sourceFields("old", oldDtd, encode), sourceFields("new", newDtd, encode));
      const comparison = JSON.parse(textIn(answer, "json")) as api.Comparison;
      return { ...comparison, text: textIn(answer, "text"), errors: errorsIn(answer) };
    },
    explain: (dtd, element, how = {}) =>
      explain([...input(dtd), ...(element === undefined ? [] : text("element", element))], how),
    explainModel: (model, how = {}) => explain(text("model", model), how),
    convert(source, how) {
      requireKnown(how, ["to"]);
      const answer = ask("convert", input(source), oneOf("xml", "esis", "dtd")("to", how.to));
      return { report: reportIn(answer), text: textIn(answer, "bytes") };
    },
  };
}
