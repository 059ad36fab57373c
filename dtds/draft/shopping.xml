<!DOCTYPE list SYSTEM "list.dtd">
<list>
  <title>Saturday</titel>
  <item aisle=Dry>Oats & rye</item>
  <item>Keep <b>cool</item>
  <Item>Milk</Item>
</list>
