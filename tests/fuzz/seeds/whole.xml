<?xml version="1.0"?><!DOCTYPE a [<!ENTITY % m SYSTEM "part.mod">%m;<!ELEMENT a (b+, (a | b)?)>
<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n><!ATTLIST a f ENTITY "u" n NOTATION (n) #IMPLIED>
<!ENTITY x SYSTEM "part.ent"><!ENTITY m "<b>&x;</b>">]><a n="n">&m; &m;</a>
