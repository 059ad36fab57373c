<!DOCTYPE r [<!ELEMENT r (e | t)*><!ELEMENT e EMPTY><!ELEMENT t (#PCDATA | e)*>
<!ATTLIST e k (y | n) "n" id ID #IMPLIED to IDREF #IMPLIED need CDATA #REQUIRED>
<!ENTITY w "word"><!ENTITY m "<e need='' k='y'/>">]>
<r><e need='' k='y'/><e need='' k='y'/><e need='' k='y'></e><e need='' id='i'/><e need='' to='i'/>
<t>&w;&w;&m;&m;&#65;&#65;</t>&m;</r>
