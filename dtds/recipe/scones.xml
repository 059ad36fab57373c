<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE recipe PUBLIC "-//dtdcheck//DTD Recipe//EN" "https://example.org/recipe.dtd">
<!-- Invalid in five ways. -->
<recipe course="sweat">
  <titel>Scones</titel>
  <ingredient id="flour"><amount unit="g">250</amount> flour</ingredient>
  <ingredient id="flour"><amount unit="g">50</amount> butter</ingredient>
  <step>Rub <use ingredient="butter"/> into <use ingredient="flour"/>.</step>
</recipe>
