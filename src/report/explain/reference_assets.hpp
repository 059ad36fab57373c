// The style and the script of a DTD's reference pages.
//
// Only the section that the address names is shown, so links, history and bookmarks need no script.
// Most of a section stands in <noscript>, which a browser that runs scripts skips without parsing:
// the script unpacks a section when it is visited, so a large DTD opens at once.
#pragma once

#include <string_view>

namespace dtdcheck::core {

inline constexpr std::string_view kReferenceStyle = R"(<style>
section{display:none;outline:none;min-height:100vh}
section:target,#home{display:block}
section:target~#home{display:none}
h2{margin:0;padding-top:1.2rem}
summary{cursor:pointer;color:var(--link)}
small{color:var(--faint);font-weight:normal}
big{font-size:2rem;margin-right:.5rem}
nav{background:var(--shade);padding:.8rem 1rem;box-sizing:border-box;display:flex;flex-direction:column;max-height:45vh}
nav h1{font-size:1.1rem;margin:0 0 .5rem}
nav h1 a{color:inherit;text-decoration:none}
nav input{font:inherit;padding:.35rem .5rem;border:1px solid var(--faint);border-radius:6px;background:var(--paper);color:inherit}
nav p{margin:.3rem 0;font-size:.8rem;color:var(--faint)}
#index,#results{overflow-y:auto}
#index a,#results a,#index summary{padding:.15rem .3rem;outline-offset:-2px}
#index a,#results a{display:block;margin:0;text-decoration:none}
#index a:hover,#results a:hover{text-decoration:underline}
#index summary{color:inherit}
#index>details>summary{font-weight:bold;font-size:.9rem}
#index details>:not(summary){margin-left:.8rem}
#results small{display:block}
.skip{position:absolute;left:-100rem}
.skip:focus{position:static}
.names a{margin-right:.5em;display:inline-block}
.about p{margin:.5rem 0}
.about summary::after{content:"More"}
dl{margin:1rem 0}
dt{font-weight:bold;padding-top:.5rem;border-top:1px solid #8884}
dd{margin:0;padding-bottom:.5rem;min-width:0}
.model,td{font:14px/1.7 ui-monospace,monospace}
.model details{display:inline}
.model details[open]{display:contents}
.model details::details-content{display:inline}
.model details:not([open])::details-content,.model [open]>summary{display:none}
.model summary{display:inline;white-space:nowrap;background:var(--shade);border-radius:4px;padding:0 .3em}
td{min-width:5.5rem}
.uses tbody th{width:60%}
.ambiguous,.ambiguous a{color:var(--bad);font-weight:bold}
#back{position:fixed;right:.6rem;bottom:.6rem;z-index:1;padding:.4rem .9rem;border-radius:1.2rem;border:1px solid var(--faint);background:var(--paper)}
.railroad a text{fill:var(--link)}
.railroad a:hover rect,.railroad a:focus rect{stroke:var(--link);stroke-width:3}
.wrapped pre{white-space:pre-wrap}
@media(min-width:52rem){
nav{position:fixed;inset:0 auto 0 0;width:17rem;max-height:none}
body{padding-left:17rem}
dl{display:grid;grid-template-columns:12.5rem 1fr}
dd{padding-top:.5rem;border-top:1px solid #8884}
#back{display:none}}
@media print{nav,#back{display:none}body{padding:0}section,section:target~#home{display:block;min-height:0}}
</style>
)";

inline constexpr std::string_view kReferenceScript = R"html(<script>
const [search, tally, index, results] = ["search", "status", "index", "results"].map(id => document.getElementById(id));
const unpack = packed => packed.outerHTML = packed.textContent;
const unpackTarget = () => document.querySelectorAll("section:target > noscript").forEach(unpack);
for (const event of ["hashchange", "DOMContentLoaded", "load"]) addEventListener(event, unpackTarget);
addEventListener("beforeprint", () => document.querySelectorAll("noscript").forEach(unpack));
let topics;
const readTopics = () => [...document.querySelectorAll("section:not(#home)")].map(page => {
  const label = page.firstElementChild.textContent;
  const about = page.children[1]?.className == "about" ? page.children[1].textContent.replace(/\s+/g, " ") : "";
  return {id: page.id, label, name: page.id.slice(2).toLowerCase(), about, words: about.toLowerCase()};
});
// Lower is better: the name itself, its start, a part of it, and then the words of its comments.
const rankOf = ({name, words}, wanted) => {
  const text = wanted.join("");
  if (name.includes(text)) return name == text ? 0 : name.startsWith(text) || name.endsWith(":" + text) ? 1 : 2;
  return wanted.every(word => words.includes(word) || name.includes(word)) ? 3 : -1;
};
const resultFor = ({topic, rank}, wanted) => {
  const link = Object.assign(document.createElement("a"), {href: "#" + topic.id, textContent: topic.label});
  const from = rank < 3 ? 0 : topic.about.lastIndexOf(" ", Math.max(0, topic.words.indexOf(wanted[0]) - 20)) + 1;
  const textContent = (from ? "…" : "") + topic.about.substr(from, 56) + (from + 56 < topic.about.length ? "…" : "");
  link.append(Object.assign(document.createElement("small"), {textContent}));
  return link;
};
search.hidden = false;
search.addEventListener("input", () => {
  const query = search.value.trim().toLowerCase();
  const sign = query.match(/^[<@%&]/)?.[0] ?? "";
  const wanted = query.slice(sign.length).replace(/[>;]$/, "").split(/\s+/);
  const found = (query ? topics ??= readTopics() : [])
    .filter(topic => topic.label.startsWith(sign))
    .map(topic => ({topic, rank: rankOf(topic, wanted), kind: "eagp".indexOf(topic.id[0])}))
    .filter(({rank}) => rank >= 0)
    .sort((a, b) => !!a.rank - !!b.rank || (a.kind > 1) - (b.kind > 1) || a.rank - b.rank || a.kind - b.kind || (a.topic.name < b.topic.name ? -1 : 1));
  results.replaceChildren(...found.slice(0, 200).map(one => resultFor(one, wanted)));
  index.hidden = !!query;
  results.hidden = !query;
  tally.textContent = !query ? "" : found.length + " found" + (found.length > 200 ? "; these are the first 200" : "");
});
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
    const all = [search, ...[...(index.hidden ? results : index).querySelectorAll("a, summary")].filter(isShown)];
    all[all.indexOf(event.target) + step]?.focus();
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
