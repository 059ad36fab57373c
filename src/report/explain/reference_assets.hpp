// The style and the script of a DTD's reference pages.
//
// Only the section that the address names is laid out, so a DTD of any size opens at once, and
// links, history and bookmarks need no script. The script only filters the index.
#pragma once

#include <string_view>

namespace dtdcheck::core {

inline constexpr std::string_view kReferenceStyle = R"(<style>
section{display:none;outline:none}
section:target,#home{display:block}
section:target~#home{display:none}
h2{margin:0;padding-top:1.2rem}
nav{background:var(--shade);padding:.8rem 1rem;box-sizing:border-box;display:flex;flex-direction:column;max-height:45vh}
nav h1{font-size:1.1rem;margin:0 0 .5rem}
nav h1 a{color:inherit;text-decoration:none}
nav h2{font-size:.8rem;color:var(--faint);padding-top:.7rem}
nav input{font:inherit;padding:.35rem .5rem;border:1px solid var(--faint);border-radius:6px;background:var(--paper);color:inherit}
nav p{margin:.3rem 0 0;font-size:.8rem;color:var(--faint)}
#index{overflow-y:auto}
#index a{display:block;padding:.15rem .3rem;text-decoration:none;content-visibility:auto;contain-intrinsic-size:auto 1.5rem;outline-offset:-2px}
#index a:hover{text-decoration:underline}
#index [hidden]{display:none}
.skip{position:absolute;left:-100rem}
.skip:focus{position:static}
.names a{margin-right:.5em;display:inline-block}
.ambiguous,.ambiguous a{color:var(--bad);font-weight:bold}
.back{display:block;padding-top:.8rem}
.railroad a text{fill:var(--link)}
.railroad a:hover rect,.railroad a:focus rect{stroke:var(--link);stroke-width:3}
code{font-size:13px}
.wrapped pre{white-space:pre-wrap}
@media(min-width:52rem){
nav{position:fixed;inset:0 auto 0 0;width:17rem;max-height:none}
body{padding-left:17rem}
.back{display:none}}
@media print{nav,.back{display:none}body{padding:0}section,section:target~#home{display:block}}
</style>
)";

inline constexpr std::string_view kReferenceScript = R"(<script>
const search = document.getElementById("search");
const tally = document.getElementById("status");
const entries = [...document.querySelectorAll("#index a")];
const shown = () => entries.filter(entry => !entry.hidden);
const nameOf = entry => entry.textContent.toLowerCase().replace(/[%;]/g, "");
const query = () => search.value.toLowerCase().replace(/[<>%;\s]/g, "");
search.hidden = false;
search.addEventListener("input", () => {
  const onlyEntities = search.value.includes("%");
  const wanted = query();
  for (const entry of entries)
    entry.hidden = !nameOf(entry).includes(wanted) || (onlyEntities && entry.textContent[0] != "%");
  tally.textContent = search.value ? shown().length + " found" : "";
});
search.addEventListener("keydown", event => {
  const all = shown();
  const best = all.find(entry => nameOf(entry) == query()) || all.find(entry => nameOf(entry).startsWith(query())) || all[0];
  if (event.key == "Enter" && best) best.click();
});
document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (event.key == "/" && event.target != search) {
    search.focus();
    search.select();
  } else if (step && (event.target == search || event.target.closest("#index"))) {
    const all = [search, ...shown()];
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
for (const back of document.querySelectorAll(".back")) back.addEventListener("click", event => {
  search.focus();
  event.preventDefault();
});
</script>
)";

}  // namespace dtdcheck::core
