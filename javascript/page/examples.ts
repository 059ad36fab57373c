// By their titles. The page opens on the first, and the last is empty.
export const EXAMPLES: Record<string, Record<string, string>> = {
  "An ambiguous model": {
    "recipe.dtd": `<!-- A recipe may have a note before its method. -->
<!ELEMENT recipe (title, ((ingredients, method)
                        | (ingredients, note, method)))>
<!ATTLIST recipe meal (breakfast | lunch | supper) #REQUIRED>

<!ELEMENT title       (#PCDATA)>
<!ELEMENT ingredients (item+)>
<!ELEMENT item        (#PCDATA)>
<!ELEMENT note        (#PCDATA)>
<!ELEMENT method      (#PCDATA)>
`,
    "porridge.xml": `<!DOCTYPE recipe SYSTEM "recipe.dtd">
<recipe meal="Breakfast">
  <title>Porridge</title>
  <ingredients>
    <item>Oats</item>
    <item>Milk & salt</item>
  </ingredients>
  <method>Stir until it is thick.</mehtod>
</recipe>
`,
  },
  "A model with no exact repair": {
    "game.dtd": `<!-- The players take turns, and either may move last.
     No unambiguous model says exactly that. -->
<!ELEMENT game  ((white, black)*, white?)>
<!ELEMENT white (#PCDATA)>
<!ELEMENT black (#PCDATA)>
`,
    "opening.xml": `<!DOCTYPE game SYSTEM "game.dtd">
<game>
  <white>e4</white>
  <black>e5</black>
  <white>Nf3</white>
</game>
`,
  },
  "SGML with omitted tags": {
    "notice.dtd": `<!-- "O" says that a tag may be left out, and "&" that
     both must come, in either order. -->
<!ELEMENT notice         - - ((date & place), p+)>
<!ELEMENT (date | place) - O (#PCDATA)>
<!ELEMENT p              - O (#PCDATA | em)*>
<!ELEMENT em             - - (#PCDATA)>
`,
    "meeting.sgml": `<!DOCTYPE notice SYSTEM "notice.dtd">
<notice>
<place>The old mill
<date>First Monday in May
<p>All members are <em>welcome.
<p>Please bring a chair.
</notice>
`,
  },
  "Nothing: start afresh": { "pasted.dtd": "", pasted: "" },
};
