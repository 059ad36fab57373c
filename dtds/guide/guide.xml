<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE article PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN"
  "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
<article>
  <title>Bread & butter</title>
  <section id=dough>
    <title>The dough</title>
    <para>Use <emphasis>cold</emphasys> water.</para>
    <itemizedlist>
      <listitem><para>Flour</para></listitem>
      <listitem>Salt</listitem>
    </itemizedlist>
  </section>
  <section id="oven">
    <title>The oven</title>
    <para>Bake it as in <xref linkend="baking"/>.
  </section>
</article>
