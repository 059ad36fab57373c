<catalog prefer="system"><group xml:base="x/"><rewriteSystem systemIdStartString="http://example.org/" rewritePrefix="../"/></group>
<systemSuffix systemIdSuffix="c.dtd" uri="part.mod"/><delegatePublic publicIdStartString="-//x" catalog="catalog"/><nextCatalog catalog="catalog"/></catalog>
