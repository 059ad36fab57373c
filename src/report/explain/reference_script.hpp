// The script of a DTD's reference pages: the address, printing, the search and the keys.
//
// Most of a section stands in <noscript>, which a browser that runs scripts skips without parsing.
// The script unpacks a section when it is visited, so a large DTD opens at once.
#pragma once

#include <string_view>

namespace dtdcheck::core {

inline constexpr std::string_view kReferenceScript = R"html(<script>
const [nav, search, tally, index, results, missing] = ["nav", "#search", "#status", "#index", "#results", "#missing"].map(one => document.querySelector(one));
const all = selector => [...document.querySelectorAll(selector)];
const make = (tag, fields) => Object.assign(document.createElement(tag), fields);
const dtdName = document.title;
const KINDS = {e: ["element", "<"], a: ["attribute", "@"], g: ["general entity", "&"], p: ["parameter entity", "%"]};

let topics;
const readTopics = () => all("section:not(#home)").map(page => {
  const comments = page.children[1]?.className == "about" ? page.children[1].textContent : "";
  const about = (comments + " " + (page.dataset.notes ?? "")).replace(/\b[a-z]+:\/\/\S*/g, "").replace(/\s+/g, " ").trim();
  const values = page.dataset.values?.split(" ") ?? [];
  return {id: page.id, kind: page.id[0], label: page.firstElementChild.textContent, name: page.id.slice(2).toLowerCase(), about, words: about.toLowerCase(), values};
});
// It starts a word, and any signs may part the words of a phrase.
const patternOf = term => new RegExp((/^\w/.test(term) ? "\\b" : "") + term.replace(/[^\w ]/g, sign => sign < "\x7f" ? "\\" + sign : sign).replaceAll(" ", "\\W+"));
// Tags, and attributes with their values, as they are pasted from a document.
const readMarkup = text => {
  const tags = [...text.matchAll(/<\/?([^\s<>/]+)([^<>]*)/g)];
  const inside = tags.length ? tags.map(tag => tag[2]).join(" ") : text;
  const attributes = [...inside.matchAll(/([^\s/=@"']+)(?:\s*=\s*("[^"]*|'[^']*|\S*))?/g)];
  return {elements: tags.map(tag => tag[1]), attributes: attributes.map(([, name, value = name]) => ({name, value: value.replace(/^["']/, "")}))};
};
const readQuery = text => {
  if (/^[^"“]*[\w\s]=|^<.*>/.test(text)) return readMarkup(text);
  const [, hex, number] = text.match(/^&#(x?)([\da-f]+);?$/) ?? [];
  if (number) return readQuery("u+" + parseInt(number, hex ? 16 : 10).toString(16).padStart(4, "0"));
  const sign = text.match(/^[<@%&]/)?.[0] ?? "";
  const plain = sign ? text.replace(/^.\/?|[\s/;]+$/g, "") : text;
  const terms = [...plain.matchAll(/["“]([^"”]*)["”]?|\S+/g)].map(([word, phrase]) => (phrase ?? word).trim().replace(/\s+/g, " ")).filter(Boolean);
  return {sign, terms, patterns: terms.map(patternOf), isPhrase: /["“]/.test(plain)};
};
// Lower is better: the name, its start, a part of it, a value, and then the words of its comments.
const matchOf = ({label, kind, name, words, values}, {sign, terms, patterns, isPhrase, elements, attributes}) => {
  const listed = wanted => values.find(value => value.toLowerCase() == wanted);
  if (elements) {
    const attribute = kind == "a" && attributes.find(one => one.name == name);
    return attribute ? {rank: 0, value: listed(attribute.value)} : kind == "e" && elements.includes(name) ? {rank: 0} : undefined;
  }
  if (!label.startsWith(sign)) return;
  const text = terms.join("");
  const spelt = name.replace(/[-_.]/g, " ");
  if (name == text || spelt == terms.join(" ")) return {rank: 0};
  if (name.startsWith(text) || name.endsWith(":" + text)) return {rank: 1};
  if (isPhrase ? patterns.every(pattern => pattern.test(spelt)) : name.includes(text)) return {rank: 2};
  if (listed(text)) return {rank: 3, value: listed(text)};
  const places = patterns.map(pattern => words.search(pattern));
  if (terms.every((term, i) => places[i] >= 0 || spelt.includes(term))) return {rank: 4, at: Math.max(0, places.find(at => at >= 0) ?? 0)};
};
const isEntity = ({topic}) => "gp".includes(topic.kind);
const find = query => (topics ??= readTopics())
  .flatMap(topic => [matchOf(topic, query) ?? []].flat().map(match => ({topic, ...match})))
  .sort((a, b) => !!a.rank - !!b.rank || isEntity(a) - isEntity(b) || a.rank - b.rank || "eagp".indexOf(a.topic.kind) - "eagp".indexOf(b.topic.kind)
    || (a.at ?? 0) - (b.at ?? 0) || (a.topic.name < b.topic.name ? -1 : 1));
const linkTo = topic => make("a", {href: "#" + topic.id, textContent: topic.label});
const resultFor = ({topic, value, at = 0}) => {
  const from = topic.about.lastIndexOf(" ", Math.max(0, at - 12)) + 1;
  const textContent = value ? (topic.kind == "a" ? "May be " : "") + value : (from ? "…" : "") + topic.about.substr(from, 120);
  const link = linkTo(topic);
  link.append(make("small", {textContent}));
  return link;
};
search.hidden = false;
search.addEventListener("input", () => {
  const text = search.value.trim().toLowerCase();
  const found = text ? find(readQuery(text)) : [];
  results.replaceChildren(...found.slice(0, 200).map(resultFor));
  index.hidden = !!text;
  results.hidden = !text;
  nav.classList.toggle("searching", !!text);
  tally.textContent = !text ? "" : found.length + " found" + (found.length > 200 ? "; these are the first 200" : "");
});

const sayMissing = id => {
  const [, letter, name = id] = id.match(/^([eagp])-(.+)/s) ?? [];
  const [what, sign] = KINDS[letter] ?? ["page", ""];
  const near = find(readQuery(sign + name.toLowerCase())).filter(({rank}) => rank < 3).slice(0, 5);
  missing.replaceChildren(`This DTD has no ${what} “${name}”.`, near.length ? " Perhaps you want:" : "", ...near.flatMap(({topic}) => [" ", linkTo(topic)]));
};
const arrive = () => {
  for (const packed of all("section:target > noscript, main:target noscript")) packed.outerHTML = packed.textContent;
  for (const one of all(".shown, :target")) one.classList.toggle("shown", one.matches(":target"));
  const heading = document.querySelector("section:target:not(#home) > h2");
  document.title = (heading ? heading.textContent + " · " : "") + dtdName;
  missing.hidden = location.hash.length < 2 || !!document.querySelector(":target");
  if (missing.hidden) return;
  let id = location.hash.slice(1);
  try { id = decodeURIComponent(id); } catch {}
  sayMissing(id);
  missing.scrollIntoView({block: "nearest"});
};
for (const event of ["hashchange", "DOMContentLoaded", "load"]) addEventListener(event, arrive);

// Paper cannot be unfolded.
let opened = [];
addEventListener("beforeprint", () => (opened = [...opened, ...all(":target details:not([open])")]).forEach(one => one.open = true));
addEventListener("afterprint", () => opened.splice(0).forEach(one => one.open = false));

search.addEventListener("keydown", event => {
  if (event.key == "Enter") results.firstElementChild?.click();
});
document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (event.key == "/" && event.target != search) {
    search.focus();
    search.select();
  } else if (step && event.target.closest("#search, #index, #results")) {
    const isShown = entry => !(entry.matches("summary") ? entry.parentElement : entry).parentElement.closest("details:not([open])");
    const entries = [search, ...[...(index.hidden ? results : index).querySelectorAll("a, summary")].filter(isShown)];
    entries[entries.indexOf(event.target) + step]?.focus();
  } else {
    return;
  }
  event.preventDefault();
});
document.querySelector(".skip").addEventListener("click", event => {
  (document.querySelector("section:target") || document.getElementById("home")).focus();
  event.preventDefault();
});
document.getElementById("back").addEventListener("click", event => {
  search.focus();
  event.preventDefault();
});
</script>
)html";

}  // namespace dtdcheck::core
