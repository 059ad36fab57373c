<!DOCTYPE book SYSTEM "book.dtd">
<book xmlns:xi="http://www.w3.org/2001/XInclude">
  <xi:include href="rye.xml"/>
  <xi:include href="spelt.xml"/>
</book>
