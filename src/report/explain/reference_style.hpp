// The style of a DTD's reference pages.
//
// Only the section that the address names is shown, so links, history and bookmarks need no script.
// Firefox forgets that section when it prints, so the script also marks it as "shown".
#pragma once

#include <string_view>

namespace dtdcheck::core {

inline constexpr std::string_view kReferenceStyle = R"(<style>
section{display:none;outline:none;min-height:100vh}
section:is(:target,.shown),#home{display:block}
section:is(:target,.shown)~#home{display:none}
main:is(:target,.shown) section{display:block;min-height:0}
#missing{margin:1rem 0 0;padding:.7rem 1rem;border:2px solid var(--bad);border-radius:6px}
h2{margin:0;padding-top:1.2rem}
summary{cursor:pointer;color:var(--link)}
small{color:var(--faint);font-weight:normal}
big{font-size:2rem;margin-right:.5rem}
nav{background:var(--shade);padding:.8rem 1rem;box-sizing:border-box;display:flex;flex-direction:column;max-height:45vh}
nav.searching{max-height:100vh}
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
#results small{display:block;line-height:1.2;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}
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
dd.diagram{grid-column:1/-1;padding-top:0;border:0}
#back{display:none}}
@media print{nav,#back,.for-screen,.about summary,.names summary{display:none}body{padding:0}section{min-height:0}pre{white-space:pre-wrap}}
</style>
)";

}  // namespace dtdcheck::core
