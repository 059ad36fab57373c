<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE recipe PUBLIC "-//dtdcheck//DTD Recipe//EN" "https://example.org/recipe.dtd" [
  <!ENTITY % draft "INCLUDE">
]>
<recipe serves="2">
  <title>Baked porridge</title>
  <ingredient id="oats"><amount unit="g">100</amount> oats</ingredient>
  <ingredient id="milk"><amount unit="ml">400</amount> milk</ingredient>
  <step>Stir <use ingredient="oats"/> into <use ingredient="milk"/>.</step>
  <query>Covered?</query>
  <step>Bake at 180&celsius; until set.</step>
</recipe>
